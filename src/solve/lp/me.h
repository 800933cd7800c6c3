/* The engine me: the best moves of several escorts for one load that keeps to a given path. */
#ifndef UPBS_SOLVE_ME_H
#define UPBS_SOLVE_ME_H

#include "upbs/base/control.h"
#include "upbs/solve/solution.h"

/* These take a scenario with a load still to retrieve, and fail as planner_solve does. STATUS_NO
 * then speaks only of the path. */
Status me_solve(const Scenario *scenario, const PlanOptions *options, Control *control,
                Solution *solution, Error *error);
Status me_format(const Scenario *scenario, const PlanOptions *options, Control *control,
                 Buffer *text, Error *error);

#endif
