#include "config.h"

#include "upbs/solve/online.h"

#include "solve/dispatch/fallback.h"
#include "solve/dispatch/lookahead.h"
#include "solve/dispatch/parking.h"
#include "upbs/base/alloc.h"
#include "upbs/base/rng.h"

enum {
    MEMORY_CAP = 96 << 20,
    SAVED_REQUESTS = 4, /* unspent work is kept for so many requests beyond the open ones */
};
#ifdef LAB
extern int P[];
#else
static const int P[16] = {0, 3, 2, 8, 4, 0};
#endif

struct OnlineDispatcher {
    DispatchModel *model;
    Lookahead *lookahead;
    Cell parking[MAX_PARKING];
    int64_t work_per_request;
    int64_t credit; /* work that may still be spent */
    Rng rng;

    DispatchState state;      /* the floor now; after a step, what it is foreseen to be */
    DispatchState observed;   /* scratch */
    const uint32_t *variants; /* of the steps that are planned */
    int variant_count;
    int idle_steps;
    bool at_rest;
    Fallback fallback;
};

OnlineDispatcher *online_new(const Layout *layout, OnlineTerms terms) {
    OnlineDispatcher *online = alloc_array(1, sizeof *online);
    online->model = dispatch_model_new(layout, (DispatchTerms){.rules = terms.rules,
                                                               .objective = OBJECTIVE_FLOWTIME,
                                                               .dwell = terms.dwell,
                                                               .escorts = terms.escorts,
                                                               .replaces = true});
    online->lookahead = lookahead_new(online->model, 1, MEMORY_CAP);
    online->work_per_request = terms.work;
    online->rng = rng_stream(terms.seed, 0);
    Policy *policy = lookahead_policy(online->lookahead);
    const int spots =
        parking_choose(online->model, policy_distances(policy), terms.escorts, online->parking);
    policy_set_parking(policy, online->parking, spots);
    return online;
}

void online_free(OnlineDispatcher *online) {
    if (online) {
        lookahead_free(online->lookahead);
        dispatch_model_free(online->model);
        dispatch_state_free(&online->state);
        dispatch_state_free(&online->observed);
        fallback_free(&online->fallback);
        free(online);
    }
}

int online_longest_retrieval(const OnlineDispatcher *online) {
    const Floor *floor = &online->model->floor;
    int level = 0;
    for (Cell cell = 0; cell < floor->cells; cell++) {
        level = floor_level(floor, cell) < FAR ? max_int(level, floor_level(floor, cell)) : level;
    }
    return level * (floor->moves == MOVES_SINGLE ? 6 : 4) + online->model->patience +
           online->model->hold;
}

int online_way_out(const OnlineDispatcher *online, Cell cell) {
    return dispatch_way_out(online->model, ANY_OUTPUT, cell)->cost;
}

static void read_floor(const DispatchModel *model, const OnlineFloor *floor, DispatchState *state) {
    dispatch_state_clear(state);
    state->entering = floor->entering;
    state->entry_urgent = floor->urgent_entry;
    for (Cell cell = 0; cell < model->floor.cells; cell++) {
        if (floor->held[cell] > 0) {
            dispatch_state_add_hold(state, cell, floor->held[cell]);
        } else if (floor->content[cell] == CONTENT_ESCORT) {
            dispatch_state_add_escort(state, cell);
        } else if (floor->content[cell] == CONTENT_REQUESTED) {
            dispatch_state_add_load(state, cell, floor->requests[cell], cell == floor->urgent_load);
        }
    }
}

void online_observe(OnlineDispatcher *online, const OnlineFloor *floor) {
    DispatchState *state = &online->state;
    read_floor(online->model, floor, &online->observed);
    if (dispatch_state_hash(&online->observed) == dispatch_state_hash(state)) {
        return;
    }
    const int64_t most = (online->observed.load_count + SAVED_REQUESTS) * online->work_per_request;
    online->credit +=
        max_int(online->observed.load_count - state->load_count, 0) * online->work_per_request;
    online->credit = online->credit < most ? online->credit : most;
    const int quiet = state->load_count > 0 ? state->quiet : 0;
    dispatch_state_copy(state, &online->observed);
    dispatch_state_rank(online->model, state, true);
    state->quiet = quiet;
    online->variant_count = 0;
}

bool online_can_admit(const OnlineDispatcher *online) {
    return online->state.entering > 0 && online->state.escort_count > 1;
}

void online_force_retrieval(OnlineDispatcher *online) {
    if (!fallback_is_active(&online->fallback)) {
        fallback_plan_retrieval(&online->fallback, online->model, &online->state, NULL);
        online->state.quiet = 0;
    }
}

void online_force_entry(OnlineDispatcher *online) {
    if (!fallback_is_active(&online->fallback)) {
        fallback_plan_entry(&online->fallback, online->model, &online->state);
    }
}

/* Spends a share of the credit on a beam, as wide as that pays for. */
static void look_ahead(OnlineDispatcher *online) {
    Lookahead *lookahead = online->lookahead;
    const DispatchState *state = &online->state;
    const int64_t begun = lookahead_work(lookahead);
    policy_decide(lookahead_policy(lookahead), state, PLAIN_STEP);
    const int64_t step_work = lookahead_work(lookahead) - begun + 1;
    const int64_t share = online->credit / (2 + state->load_count / 2);
    const int64_t variants = share / (step_work * P[3] * (P[2] + 1));
    if (variants < 2) {
        return;
    }
    const int fits = lookahead_max_width(lookahead, state, P[1], P[3]);
    const int width = variants / P[1] > fits ? fits : max_int((int)variants / P[1], 1);
    lookahead_begin(lookahead, state,
                    (LookaheadShape){width, variants < P[1] ? (int)variants : P[1], P[2]},
                    COST_NONE, rng_next(&online->rng));
    bool going = true;
    for (int step = 0; step < P[3] && going; step++) {
        going = lookahead_advance(lookahead, NULL);
    }
    online->variants = lookahead_variants(lookahead, false, &online->variant_count);
    online->variant_count = going ? min_int(online->variant_count, P[4]) : online->variant_count;
    online->credit -= lookahead_work(lookahead) - begun;
}

static DispatchStep choose_step(OnlineDispatcher *online) {
    const DispatchModel *model = online->model;
    DispatchState *state = &online->state;
    if (state->load_count > 0 && dispatch_state_is_stalled(model, state)) {
        online_force_retrieval(online);
    }
    DispatchStep step;
    if (fallback_next(&online->fallback, model, state, &step)) {
        online->variant_count = online->idle_steps = state->quiet = 0;
        return step;
    }
    const bool is_idle =
        state->load_count == 0 && !online_can_admit(online) && state->hold_count == 0;
    online->idle_steps = is_idle ? min_int(online->idle_steps + 1, INT16_MAX) : 0;
    if (online->idle_steps > model->patience * (model->parallel ? 1 : MAX_PARKING)) {
        return step; /* a wait: whatever keeps the escorts from their places, they stop */
    }
    if (online->variant_count == 0 && state->load_count > 0 && online->credit > 0) {
        look_ahead(online);
    }
    uint32_t variant = PLAIN_STEP;
    if (online->variant_count > 0) {
        variant = *online->variants++;
        online->variant_count--;
    }
    return policy_decide(lookahead_policy(online->lookahead), state, variant);
}

DispatchStep online_step(OnlineDispatcher *online) {
    const DispatchStep step = choose_step(online);
    online->at_rest = online->idle_steps > 0 && step.run_count == 0;
    dispatch_state_play(online->model, &online->state, step);
    if (online->state.load_count == 0) {
        online->state.quiet = online->state.step = 0;
    }
    return step;
}

bool online_is_at_rest(const OnlineDispatcher *online) {
    return online->at_rest;
}
