/* How a floor performs in operation: many runs, shared among threads, with 95% intervals. */
#ifndef UPBS_SIM_PERFORMANCE_H
#define UPBS_SIM_PERFORMANCE_H

#include "upbs/sim/experiment.h"
#include "upbs/sim/operation.h"

/* Counts are means per run, after the warm-up; times are in steps. Free it with performance_free.
 */
typedef struct {
    int runs;
    bool is_cut_short; /* the control stopped it with runs, or rates to try, still to come */
    double step_seconds;
    double steps; /* counted */
    double rate;  /* requests a step: as asked for, or else as they arrived */

    /* False if the queue keeps growing, or stops only because so many loads are in it. */
    bool keeps_up;

    /* If requests arrive at a rate that the floor does not keep up with, the waits depend on the
     * length of the run, so these four are NAN. */
    Estimate lead_time;
    double lead_time_p95;
    double longest_lead_time;
    double store_steps; /* a load's wait to enter; also NAN if none entered */

    double requests;
    Estimate served_per_hour; /* requests */
    Estimate retrievals;      /* loads */
    Estimate retrievals_per_hour;
    double stored;
    double moves;
    double backlog;      /* requested loads and loads that wait to enter, on average */
    double late_backlog; /* those at the end of a run; under orders, the most that an order met */
    double overtime;     /* under orders: from the last order to the end of the run */
    double unserved;     /* under orders: requests for items that never came */
    MoverDistances movers_at_start;
    MoverDistances movers_later; /* over the second half of the runs */
    OperationTally *total;       /* summed over the runs */
} Performance;

/* Sees the run at step 0 and after each step that is not skipped. Any status but STATUS_OK ends
 * the runs. */
typedef Status OperationWatcher(void *context, const OperationState *state, Error *error);

/* All zero is the default. */
typedef struct {
    int first_run;        /* other numbers give fresh random numbers under one seed */
    bool one_thread;      /* play on the caller's thread, and report no progress */
    bool stop_if_overrun; /* end a run as soon as it is far behind: only `keeps_up` matters then */
    const char *phase;    /* a literal for the progress line */
    int part;             /* progress is shown as that of part number `part` of `parts` */
    int parts;
    OperationWatcher *watch; /* with one, the runs are played in order on the caller's thread */
    void *context;
} PerformanceOptions;

/* Plays the runs with the control's seed; `options` and `control` may be NULL. The result does
 * not depend on the threads. It fails, leaving `result` empty, as operation_check and
 * operation_step do, or if the control stopped it before the first run ended. */
Status performance_measure(const Scenario *scenario, const SimSettings *settings,
                           const PerformanceOptions *options, Control *control, Performance *result,
                           Error *error);

void performance_free(Performance *performance);

/* Appends a sentence or two that say whether the floor keeps up, and how long requests wait. */
void performance_describe(const Performance *performance, const SimSettings *settings,
                          Buffer *text);

/* Appends the part of that on the waits, with a space before it, if there is a mean. */
void performance_describe_waits(const Performance *performance, Buffer *text);

/* Appends whether the fast movers stay near the outputs, if there are any. */
void performance_describe_movers(const Performance *performance, Buffer *text);

double performance_rate_per_hour(const Performance *performance);

/* Such as "48 s", "3.5 min" or "2.1 h". Use it within one expression. */
typedef struct {
    char text[24];
} DurationText;

DurationText duration_text(double seconds);

#endif
