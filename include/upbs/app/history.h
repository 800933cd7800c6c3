/* Every state that a scenario has been in. Undo and redo move an index through them.
 * Start from `History history = {0}`; end with history_free. */
#ifndef UPBS_APP_HISTORY_H
#define UPBS_APP_HISTORY_H

#include "upbs/model/scenario.h"

typedef struct ByteChanges ByteChanges;

typedef struct {
    Scenario state;       /* the present one */
    ByteChanges *changes; /* from the state before, to each state */
    int count;
    int capacity;
    int present;
} History;

/* Adds a state after the present one, in place of any that were undone. It keeps only the bytes
 * that differ, so whatever a Scenario holds is carried. */
void history_push(History *history, const Scenario *scenario);

/* Moves one state back or forward, and gives the state there. False if there is none. */
bool history_move(History *history, bool forward, Scenario *scenario);

void history_free(History *history);

#endif
