/* Beam search over the policy's steps. Each position tries the plain step and a few blurred ones,
 * and each of those is judged by a short rollout and a forecast of the rest. */
#ifndef UPBS_DISPATCH_LOOKAHEAD_H
#define UPBS_DISPATCH_LOOKAHEAD_H

#include "solve/dispatch/policy.h"
#include "solve/graph/cost.h"
#include "upbs/base/control.h"

typedef struct {
    int width;    /* positions kept after each step */
    int variants; /* blurred steps tried from each, on average */
    int rollout;  /* plain steps played before the forecast */
} LookaheadShape;

static inline int lookahead_rollout(const DispatchModel *model) {
    return max_int((model->weights.rollout + 2) / 4, 1);
}

typedef struct Lookahead Lookahead;

/* `model` must outlive it. It keeps to about `memory_cap` bytes, given lookahead_max_width. */
Lookahead *lookahead_new(const DispatchModel *model, int threads, size_t memory_cap);
void lookahead_free(Lookahead *lookahead);

/* The calling thread's policy. */
Policy *lookahead_policy(Lookahead *lookahead);

/* In units of some tens of nanoseconds. It does not depend on the number of threads. */
int64_t lookahead_work(const Lookahead *lookahead);

/* The widest beam that fits for about `steps` steps from `root`. */
int lookahead_max_width(const Lookahead *lookahead, const DispatchState *root, int variants,
                        int steps);

/* Starts a search for ways to finish from `root` that cost less than `limit`. */
void lookahead_begin(Lookahead *lookahead, const DispatchState *root, LookaheadShape shape,
                     Cost limit, uint64_t seed);

/* Takes the beam one step on. False once it is over. If `control` stops it, it stays as it was. */
bool lookahead_advance(Lookahead *lookahead, const Control *control);

/* The cost of the cheapest finish so far, or the limit. */
Cost lookahead_cost(const Lookahead *lookahead);

/* The variants, one a step, that lead from the root to that finish if `finished`, else to the most
 * promising position in the beam. Plain steps follow them. Good until the next call. */
const uint32_t *lookahead_variants(Lookahead *lookahead, bool finished, int *count);

/* What a finished position has cost. */
Cost lookahead_cost_of(const DispatchModel *model, const DispatchState *state);

#endif
