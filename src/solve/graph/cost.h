/* An objective and its tie-break in one number, so that they add and compare together. */
#ifndef UPBS_SOLVE_GRAPH_COST_H
#define UPBS_SOLVE_GRAPH_COST_H

#include <stdint.h>

#include "upbs/model/position.h"

typedef int64_t Cost;

enum { COST_SHIFT = 25 };

#define COST_NONE (INT64_MAX / 4)

static inline Cost cost_of(int64_t first, int64_t second) {
    return first * (INT64_C(1) << COST_SHIFT) + second;
}

static inline int64_t cost_first(Cost cost) {
    return cost >> COST_SHIFT;
}

static inline int64_t cost_second(Cost cost) {
    return cost - cost_of(cost_first(cost), 0);
}

/* What a run along each axis adds to the time that the scenario's objective counts: its
 * milliseconds, or one step. */
static inline RunTimes objective_run_times(const Scenario *scenario) {
    return scenario->objective == OBJECTIVE_SECONDS ? timing_run_times(&scenario->timing)
                                                    : (RunTimes){1, 1};
}

/* Load moves break ties. Where they are the objective, steps do. */
static inline Cost cost_of_score(Score score, Objective objective) {
    return cost_of(score_value(score, objective),
                   objective == OBJECTIVE_MOVES ? score.makespan : score.moves);
}

static inline Cost cost_min(Cost a, Cost b) {
    return a < b ? a : b;
}

static inline Cost cost_max(Cost a, Cost b) {
    return a > b ? a : b;
}

#endif
