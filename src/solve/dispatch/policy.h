/* Decides one step for all loads together. */
#ifndef UPBS_DISPATCH_POLICY_H
#define UPBS_DISPATCH_POLICY_H

#include "solve/dispatch/distances.h"
#include "solve/dispatch/state.h"

/* One thread's room to decide in. */
typedef struct Policy Policy;

/* `model` must outlive it. Its tables keep to about `memory_cap` bytes. */
Policy *policy_new(const DispatchModel *model, size_t memory_cap);
void policy_free(Policy *policy);

EscortDistances *policy_distances(Policy *policy);

/* From now on, escorts with nothing else to do go to these cells, the first of them first. The
 * list must outlive the policy. */
void policy_set_parking(Policy *policy, const Cell *cells, int count);

/* The step that the weights choose. Any other variant blurs each choice in a way of its own. */
enum { PLAIN_STEP = 0 };

/* A legal step, good until the next call. It depends on nothing but its arguments and the parking.
 * It may make no progress: see dispatch_state_is_stalled. */
DispatchStep policy_decide(Policy *policy, const DispatchState *state, uint32_t variant);

/* The work done so far, in units of a few nanoseconds. */
int64_t policy_work(const Policy *policy);

/* In STEP_COST units. */
typedef struct {
    int64_t flowtime;
    int64_t makespan;
} Forecast;

/* A guess at what is still to come, from the position of the last decision, which must not have
 * changed since. */
Forecast policy_forecast(const Policy *policy);

#endif
