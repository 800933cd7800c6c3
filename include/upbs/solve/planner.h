/* Plans a retrieval with the engine asked for, or the one that suits it. */
#ifndef UPBS_SOLVE_PLANNER_H
#define UPBS_SOLVE_PLANNER_H

#include "upbs/base/control.h"
#include "upbs/solve/solution.h"

/* Returns STATUS_OK with a plan that has been replayed through the move rules, proved or not,
 * even if `control` stopped the work. The caller frees it with solution_free.
 * STATUS_NO: no plan exists. STATUS_LIMIT, STATUS_CANCELLED: none was found in time.
 * STATUS_INVALID: nothing is requested, or the engine cannot take this scenario. */
Status planner_solve(const Scenario *scenario, const PlanOptions *options, Control *control,
                     Solution *solution, Error *error);

#endif
