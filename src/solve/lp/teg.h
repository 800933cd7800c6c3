/* The engine teg: Bukchin and Raviv's time-expanded graph, for any escorts, requests and rules. */
#ifndef UPBS_SOLVE_TEG_H
#define UPBS_SOLVE_TEG_H

#include "upbs/base/control.h"
#include "upbs/solve/solution.h"

/* These take a scenario with a load still to retrieve, and fail as planner_solve does. */
Status teg_solve(const Scenario *scenario, const PlanOptions *options, Control *control,
                 Solution *solution, Error *error);
Status teg_format(const Scenario *scenario, const PlanOptions *options, Control *control,
                  Buffer *text, Error *error);

#endif
