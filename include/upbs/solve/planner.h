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

/* Appends the SE, TEG or ME model of the retrieval in the CPLEX LP format, for another solver.
 * ENGINE_AUTO gives SE where it applies, else TEG. Fails as planner_solve does. */
Status planner_format_model(const Scenario *scenario, const PlanOptions *options, Control *control,
                            Buffer *text, Error *error);

#endif
