/* Many runs of one warehouse, shared among threads, with 95% intervals. */
#ifndef UPBS_SIM_EXPERIMENT_H
#define UPBS_SIM_EXPERIMENT_H

#include <stdint.h>

#include "upbs/base/control.h"
#include "upbs/base/sample.h"
#include "upbs/sim/warehouse.h"

typedef struct {
    double mean;
    double ci95; /* half the interval's width; NAN for one run */
} Estimate;

/* The sample's mean and interval, times `scale`. */
Estimate estimate_of(const Sample *sample, double scale);

/* Means per run, after the warm-up. Free it with experiment_free. */
typedef struct {
    int runs; /* fewer than were asked for if the control stopped the rest */
    Estimate retrievals;
    Estimate per_hour;
    Estimate retrieval_steps; /* NAN if no run retrieved anything */
    Estimate sacrifices;
    Estimate moves;
    int longest_retrieval;
    double *run_retrievals; /* one for each run */
    double *heat; /* east-west moves out of each cell, summed over the runs, warm-up included */
} Experiment;

/* Sees the warehouse at step 0 and after each step. Any status but STATUS_OK ends the runs. */
typedef Status ExperimentWatcher(void *context, const Warehouse *warehouse, Error *error);

/* All zero is the default. */
typedef struct {
    const char *phase; /* a literal for the progress line */
    int part;          /* progress is shown as that of part number `part` of `parts` */
    int parts;
    ExperimentWatcher *watch; /* with one, the runs are played in order on the caller's thread */
    void *context;
} ExperimentOptions;

/* Plays the runs with the control's seed; `options` and `control` may be NULL. The result does
 * not depend on the threads. It fails, leaving `result` empty, with
 *   STATUS_INVALID                  as sim_check does;
 *   STATUS_NO                       if any run stalled;
 *   STATUS_FAILED                   if the controller broke the move rules;
 *   STATUS_LIMIT, STATUS_CANCELLED  if the control stopped it before the first run ended. */
Status experiment_run(const Layout *layout, const SimSettings *settings,
                      const ExperimentOptions *options, Control *control, Experiment *result,
                      Error *error);

void experiment_free(Experiment *experiment);

/* The change in retrievals from `baseline`, in percent. Runs of one number share their random
 * numbers, so the interval is that of the paired differences. */
Estimate experiment_change_pct(const Experiment *experiment, const Experiment *baseline);

#endif
