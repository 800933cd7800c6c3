/* Optimal values found by exhaustive search, which every engine must reach. */
#ifndef UPBS_TESTS_REFERENCE_H
#define UPBS_TESTS_REFERENCE_H

#include "upbs/model/figures.h"
#include "upbs/model/scenario.h"

enum { REFERENCE_NO_PLAN = -1 };

/* The text is as support/fixtures.h reads it. */
typedef struct {
    const char *grid;
    const char *outputs;
    MoveRule moves;
    int escort_count;
    Tally tally;
} ReferenceErd;

typedef struct {
    const char *grid;
    const char *outputs;
    const char *escorts;
    const char *loads;
    Rules rules;
    Objective objective;
    int best; /* or REFERENCE_NO_PLAN */
} ReferencePlan;

extern const ReferenceErd REFERENCE_ERDS[];
extern const int REFERENCE_ERD_COUNT;
extern const ReferencePlan REFERENCE_PLANS[];
extern const int REFERENCE_PLAN_COUNT;

Scenario reference_scenario(const ReferencePlan *row);

#endif
