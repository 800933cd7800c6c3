/* A position as the dispatcher sees it: lists, so that it is quick to copy and to advance. */
#ifndef UPBS_DISPATCH_STATE_H
#define UPBS_DISPATCH_STATE_H

#include "solve/dispatch/model.h"
#include "upbs/solve/online.h"

typedef struct {
    int16_t cell;
    uint8_t goal;
    uint8_t requests; /* how often it counts in the flowtime */
    bool urgent;
    int cost;     /* of its way out */
    int rank_key; /* the list is in this order, the most pressing first */
} RequestedLoad;

typedef struct {
    Cell cell;
    int steps; /* the coming ones in which no run may use it */
} HeldOutput;

/* Start from `DispatchState state = {0}`; end with dispatch_state_free. */
typedef struct {
    int step;
    int64_t flowtime; /* so far: each step adds the open requests */
    int64_t moves;
    int64_t store_time; /* the same for the loads that wait at the inputs */
    int entering;       /* how many do */
    bool entry_urgent;
    bool fills_in_order; /* under AFTER_STAY: all loads head for the most enclosed output */

    int requests;       /* the sum of the loads' */
    int64_t cost;       /* the same */
    int64_t least_cost; /* the lowest that it has been since the last retrieval */
    int quiet;          /* steps since it fell */

    RequestedLoad *loads;
    Cell *escorts;
    HeldOutput *holds;
    int load_count;
    int escort_count;
    int hold_count;
    int load_capacity;
    int escort_capacity;
    int hold_capacity;
} DispatchState;

void dispatch_state_free(DispatchState *state);
void dispatch_state_copy(DispatchState *to, const DispatchState *from);

/* To describe a position: clear, add what is on the floor, and call dispatch_state_rank. */
void dispatch_state_clear(DispatchState *state);
void dispatch_state_add_load(DispatchState *state, Cell cell, int requests, bool urgent);
void dispatch_state_add_escort(DispatchState *state, Cell cell);
void dispatch_state_add_hold(DispatchState *state, Cell cell, int steps);

/* Notes that a load, which is not in the list, has just been retrieved. */
void dispatch_state_retrieve(const DispatchModel *model, DispatchState *state, Cell output);

/* Orders the loads, and shares them among the outputs. */
void dispatch_state_rank(const DispatchModel *model, DispatchState *state);

/* Plays a step that is known to be legal. */
void dispatch_state_play(const DispatchModel *model, DispatchState *state, DispatchStep step);

/* Of what stands where, whatever the order of the lists and the costs so far. */
uint64_t dispatch_state_hash(const DispatchState *state);

static inline bool dispatch_state_is_stalled(const DispatchModel *model,
                                             const DispatchState *state) {
    return state->quiet > model->patience;
}

#endif
