/* State search for any number of escorts and requests: exact, and anytime. */
#ifndef UPBS_SOLVE_SEARCH_H
#define UPBS_SOLVE_SEARCH_H

#include "upbs/base/control.h"
#include "upbs/solve/evaluation.h"

/* Returns as planner_solve does. */
Status search_plan(const Scenario *scenario, const PlanOptions *options, Control *control,
                   Solution *solution, Error *error);

/* E[RD] with `escort_count` escorts: exact where the states fit, else from a seeded sample. */
Status search_evaluate(const Layout *layout, MoveRule moves, int escort_count, Control *control,
                       Evaluation *evaluation, Error *error);

#endif
