/* With parallel moves, under makespan or flowtime: asks of one target after another whether a plan
 * meets it. A yes is a better plan, and a no a higher bound. */
#ifndef UPBS_SEARCH_SAT_SAT_SEARCH_H
#define UPBS_SEARCH_SAT_SAT_SEARCH_H

#include "solve/search/sat/step_formula.h"

typedef enum {
    SAT_AT_BOUND,   /* the target is the problem's bound */
    SAT_BELOW_PLAN, /* it is one less than the best plan, unless that is the bound */
} SatAim;

/* Set the first two, and leave the rest zero. It goes on from one call to the next. */
typedef struct {
    SatAim aim;
    size_t memory_cap;
    StepFormula formula;
    int target;
} SatSearch;

/* `least_steps` says how soon each load can be retrieved at best. STAGE_DONE once the plan is
 * proved, or the memory is too little. */
StageEnd sat_search_run(SatSearch *search, Problem *problem, const int *least_steps);

void sat_search_free(SatSearch *search);

#endif
