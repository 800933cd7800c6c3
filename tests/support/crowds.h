/* Seeded cases with 4 to 64 requested loads, under `block` with parallel moves and the objective
 * `flowtime`. Each has the flowtime that the greedy heuristic of Tal Raviv's EscortFlow (commit
 * b18af25) gives it. */
#ifndef UPBS_TESTS_CROWDS_H
#define UPBS_TESTS_CROWDS_H

#include "upbs/model/scenario.h"

typedef struct {
    const char *size;
    const char *outputs;
    const char *escorts;
    const char *loads;
    After after;
    int greedy_flowtime;
} Crowd;

/* The first LARGE_CROWD_COUNT have 8 loads or more, and the rest have four. */
enum { CROWD_COUNT = 26, LARGE_CROWD_COUNT = 16 };

extern const Crowd CROWDS[CROWD_COUNT];

Scenario crowd_scenario(const Crowd *crowd);

#endif
