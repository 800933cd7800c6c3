/* The usual skew of demand: 20% of the loads draw 80% of the requests. */
#ifndef UPBS_SOLVE_FAST_MOVERS_H
#define UPBS_SOLVE_FAST_MOVERS_H

#include "upbs/model/scenario.h"

typedef struct {
    int cells;
    int demand; /* of each; every other cell has the default */
} FastMovers;

/* Replaces the scenario's demand. The fast movers go on the storage cells that one escort clears
 * soonest, in seconds if the timing is known. It takes some milliseconds at most. With fewer than
 * two storage cells there are none. */
FastMovers fast_movers_paint(Scenario *scenario);

#endif
