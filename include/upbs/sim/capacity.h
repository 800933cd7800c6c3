/* The highest rate that a floor sustains, and curves over the rate and the count of escorts. */
#ifndef UPBS_SIM_CAPACITY_H
#define UPBS_SIM_CAPACITY_H

#include "upbs/sim/performance.h"

/* Enough for a capacity, whose runs are busy and therefore slow. */
enum { CAPACITY_RUNS = 4 };

/* A round rate an hour that keeps this floor busy but not behind, from a short run. None if the
 * floor cannot run. */
Rate capacity_easy_rate(const Scenario *scenario, const SimSettings *settings);

/* Finds, to about 3%, the highest rate at which the floor keeps up, with a mean lead time of at
 * most `lead_limit` steps unless that is 0. `result` is the performance at that rate; the settings'
 * own rate, WIP and orders do not count. If the control stops it, it gives the highest rate that
 * has passed. STATUS_NO if no rate meets the limit; it also
 * fails as performance_measure does. `options` may be NULL. */
Status capacity_find(const Scenario *scenario, const SimSettings *settings, double lead_limit,
                     const PerformanceOptions *options, Control *control, Performance *result,
                     Error *error);

typedef struct {
    SimSettings settings;
    Status status; /* STATUS_OK; STATUS_NO if no rate meets the limit; STATUS_CANCELLED until run */
    Error refusal; /* the words for STATUS_NO */
    Performance result; /* for STATUS_OK */
} CurvePoint;

/* One floor under several settings. Start from `{0}` and a scenario; end with operation_curve_free.
 */
typedef struct {
    Scenario scenario;
    bool finds_capacity;     /* at each point, in place of taking its rate */
    double lead_limit;       /* as for capacity_find */
    OperationWatcher *watch; /* may be NULL */
    void *context;
    CurvePoint *points;
    int count;
    int capacity;
    atomic_int done; /* another thread may read the points before this one */
} OperationCurve;

/* Fails as operation_check does. */
Status operation_curve_add(OperationCurve *curve, const SimSettings *settings, Error *error);

/* Runs the points in order, all with the control's seed. If the control stops it, it keeps the
 * points so far, and fails only with none. */
Status operation_curve_run(OperationCurve *curve, Control *control, Error *error);

void operation_curve_free(OperationCurve *curve);

#endif
