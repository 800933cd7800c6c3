/* Every state that a scenario has been in. Undo and redo move an index through them.
 * Start from `History history = {0}`; end with history_free. */
#ifndef UPBS_APP_HISTORY_H
#define UPBS_APP_HISTORY_H

#include "upbs/model/scenario.h"

typedef struct Snapshot Snapshot;

typedef struct {
    Snapshot *states;
    int count;
    int capacity;
    int present;
} History;

/* Adds a state after the present one, in place of any that were undone. A byte a cell. */
void history_push(History *history, const Scenario *scenario);

/* Moves by `steps`, back if negative, and gives the state there. False if there is none. */
bool history_move(History *history, int steps, Scenario *scenario);

void history_free(History *history);

#endif
