/* Runs the stages of the search in rounds, each round with more work than the last. */
#ifndef UPBS_SEARCH_SOLVER_H
#define UPBS_SEARCH_SOLVER_H

#include "solve/search/quest.h"

typedef struct {
    int64_t to_prove;  /* no round starts after this much work, once there is a plan */
    int64_t to_polish; /* nor after this much, once only ties are left to break */
} Effort;

/* As search_plan. */
Status solver_run(const Scenario *scenario, const PlanOptions *options, Effort effort,
                  Control *control, Solution *solution, Error *error);

#endif
