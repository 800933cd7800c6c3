/* The stages that the rounds run, and what each keeps from one round to the next. */
#ifndef UPBS_SEARCH_STAGES_H
#define UPBS_SEARCH_STAGES_H

#include "solve/dispatch/dispatcher.h"
#include "solve/search/bounds/ghost.h"
#include "solve/search/planners/beam.h"
#include "solve/search/prover.h"
#include "solve/search/sat/sat_search.h"

enum {
    MAX_GHOST_SEARCHES = 8,
    CROWD = 6, /* from so many loads on, a proof is unlikely and the plan comes first */
};

typedef struct {
    Problem *problem;
    size_t memory_cap;  /* for all stages together */
    int64_t share_work; /* that the running stage was given */
    Rng rng;
    int least_steps[MAX_CELLS]; /* how soon each load can be retrieved at best */

    Dispatcher *dispatcher; /* with several loads */
    Cost dispatched;        /* of the last plan that it made or adopted */
    bool beam_leads;        /* its plan was the last to beat the other's */

    int width;
    PushList best_pushes; /* of the best plan that a beam has found */
    int last_beams;       /* still to run once there is no use or room for a wider one */

    Cost rerouted; /* of the last plan that rerouting has seen */

    GhostSearch ghosts[MAX_GHOST_SEARCHES]; /* for the farthest loads */
    int ghost_loads[MAX_GHOST_SEARCHES];    /* their places in the problem's list */
    int ghost_count;
    int ghosts_left;

    int target; /* the least objective that the conflict search has yet to try */
    int patience;

    SatSearch sat_search; /* below the plan */
    Prover *prover;
} SearchStages;

enum { SHARE_UNIT = 4, SHARE_NEVER = -1 };

typedef struct {
    /* Its part of a round's `work`, in SHARE_UNITs; 0 to sit this round out, or SHARE_NEVER. */
    int (*share)(const SearchStages *stages, int64_t work);

    /* Works up to the problem's limit. */
    StageEnd (*run)(SearchStages *stages);

    /* It gives nothing until it ends, so it may overrun the round, though not the whole search. */
    bool overruns;
} SearchStage;

enum { SEARCH_STAGE_COUNT = 7 };

/* In the order in which a round runs them. */
extern const SearchStage SEARCH_STAGES[SEARCH_STAGE_COUNT];

SearchStages *search_stages_new(Problem *problem);
void search_stages_free(SearchStages *stages);

/* The prover's part of a round, as a stage's `share`. When that is first above 0, it sets the
 * prover up. */
int search_stages_prover_share(SearchStages *stages, int64_t work);

/* Offers a first plan. False if the quick planners find none. */
bool search_stages_plan_first(SearchStages *stages);

#endif
