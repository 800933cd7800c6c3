/* A referee for the running warehouse. It knows nothing of the controllers: it keeps its own
 * floor from the events alone, as a reader of a trace would, and checks every step. */
#ifndef UPBS_TESTS_REFEREE_H
#define UPBS_TESTS_REFEREE_H

#include "upbs/sim/warehouse.h"

enum { REFEREE_CELLS = MAX_CELLS + MAX_SIDE };

typedef struct {
    int64_t id; /* 0 on an empty cell */
    bool requested;
} Piece;

typedef struct {
    Layout layout;
    SimSettings settings;
    Piece floor[REFEREE_CELLS];
    bool failed[REFEREE_CELLS][DRIVE_BOTH];
    int64_t last_id;
    int outside; /* loads that have left and are not yet replaced */
    int open_requests;
    int retrievals;
    int sacrifices;
} Referee;

void referee_init(Referee *referee, const Layout *layout, const SimSettings *settings);

/* Plays one step's events. Returns the rule that they break, or NULL. */
const char *referee_judge(Referee *referee, const FloorEvent *events, int count);

/* The same for the warehouse's last step. It also compares the two floors, and checks that every
 * row is home to its stock. */
const char *referee_watch(Referee *referee, const Warehouse *warehouse);

#endif
