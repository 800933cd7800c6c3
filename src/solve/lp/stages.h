/* ME's staged model: the escorts' flow along a fixed path, with a stage for each move of the
 * requested load in place of a layer for each step. */
#ifndef UPBS_SOLVE_STAGES_H
#define UPBS_SOLVE_STAGES_H

#include "solve/lp/mip.h"

/* STATUS_INVALID, naming the engine to use, if a model of `count` stages is too large. */
Status stages_check_size(const Graph *graph, int count, Error *error);

/* Offers `mip` a plan along its path, and raises its bound. STATUS_NO if no plan follows the path.
 * Fails as stages_check_size and lp_solve do. */
Status stages_solve(Mip *mip, Error *error);

#endif
