/* One call of the search: the question, the best plan and bound so far, and the limits.
 * Each stage of the search reads it, and tells it what it finds. */
#ifndef UPBS_SEARCH_QUEST_H
#define UPBS_SEARCH_QUEST_H

#include "solve/search/cost.h"
#include "solve/search/floor.h"
#include "upbs/base/control.h"
#include "upbs/solve/solution.h"

typedef struct {
    const Scenario *scenario;
    const PlanOptions *options;
    Control *control;
    size_t memory_cap; /* for the stage that is running */
    Layout layout;     /* with an X where a load is parked, and no output known to be of no use */
    Floor floor;
    int output_count;
    Content retrieved; /* what a requested load becomes on reaching an output */

    /* As they stand at step 0. A load that is still leaving counts as an escort. */
    Position start;
    Cell loads[MAX_CELLS];
    int load_count;
    Cell escorts[MAX_CELLS];
    int escort_count;
    bool starts_leaving;

    Solution best; /* its lower bound holds even while it has no plan */
    Cost cost;     /* of that plan, or COST_NONE */
    bool settled;  /* nothing is better, ties included; without a plan, none exists */

    /* Work is counted rather than timed, so that the same call gives the same plan. */
    int64_t work;
    int64_t work_limit;
    int64_t next_check;
    Status stop; /* why `control` ended the search, or STATUS_OK */
} Quest;

/* How a stage ended. */
typedef enum {
    STAGE_PAUSED, /* it could do more with more work */
    STAGE_DONE,   /* it has nothing more to give, or no more memory */
} StageEnd;

/* The arguments must outlive the quest. */
Quest *quest_new(const Scenario *scenario, const PlanOptions *options, Control *control);
void quest_free(Quest *quest);

/* Whether runs that are made side by side count once towards the objective. */
static inline bool quest_overlaps(const Quest *quest) {
    return quest->scenario->rules.parallel && quest->scenario->objective != OBJECTIVE_MOVES;
}

/* Keeps only the outputs that `outputs`, one flag a cell, marks. */
void quest_keep_outputs(Quest *quest, const bool *outputs);

/* Replays `plan` through the move rules, and keeps a copy if it is legal and the best yet. */
void quest_offer(Quest *quest, const Plan *plan);

/* Records that no plan's objective is below `bound`. */
void quest_raise_bound(Quest *quest, int64_t bound);

/* Records that the best plan cannot be bettered or, without one, that there is none. */
void quest_settle(Quest *quest);

/* Looks at the control. False once it has stopped the search. */
bool quest_check(Quest *quest);

/* Counts work, in units of some tens of nanoseconds. False when the stage must return. */
static inline bool quest_spend(Quest *quest, int64_t work) {
    quest->work += work;
    return (quest->work < quest->next_check || quest_check(quest)) &&
           quest->work <= quest->work_limit;
}

#endif
