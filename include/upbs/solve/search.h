/* State search for any number of escorts and requests: exact, and anytime. */
#ifndef UPBS_SOLVE_SEARCH_H
#define UPBS_SOLVE_SEARCH_H

#include "upbs/base/control.h"
#include "upbs/solve/evaluation.h"

enum {
    SEARCH_MEMORY_CAP = 512 << 20, /* bytes, unless PlanOptions says otherwise */
    SEARCH_EXACT_STATES = 1 << 27, /* E[RD] is exact up to this many cells times sets of escorts */
};

/* Returns as planner_solve does. Without a time limit it works until the plan is proved, or
 * until no part of the search can go further within the memory cap. */
Status search_plan(const Scenario *scenario, const PlanOptions *options, Control *control,
                   Solution *solution, Error *error);

/* E[RD] with `escort_count` escorts: exact where the states fit, else from a seeded sample.
 * Where a sampled plan is not proved, its distance from its bound widens `ci95`.
 * STATUS_INVALID if the escorts and a load do not fit; else it fails only if a limit stops it. */
Status search_evaluate(const Layout *layout, MoveRule moves, int escort_count, Control *control,
                       Evaluation *evaluation, Error *error);

#endif
