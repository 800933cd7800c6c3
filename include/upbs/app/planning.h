/* A retrieval being planned in the background, and the best plan so far.
 * Start from `Planning planning = {0}`; end with planning_clear. */
#ifndef UPBS_APP_PLANNING_H
#define UPBS_APP_PLANNING_H

#include "upbs/app/job.h"
#include "upbs/solve/solution.h"

/* After this the best plan so far stands, with its bound. */
enum { PLANNING_SECONDS = 60 };

typedef struct {
    Job *job; /* NULL once it has ended */
    bool has_plan;
    Solution solution;
    Status status; /* of an ended search without a plan, and why */
    Error error;
} Planning;

/* Drops any earlier search. */
void planning_start(Planning *planning, JobPool *pool, const Scenario *scenario, Engine engine);

/* Returns whether there is a new plan or bound. */
bool planning_update(Planning *planning);

void planning_clear(Planning *planning);

#endif
