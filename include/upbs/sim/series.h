/* Throughput against WIP and escorts per row, as in the paper's Figure 7. */
#ifndef UPBS_SIM_SERIES_H
#define UPBS_SIM_SERIES_H

#include "upbs/sim/experiment.h"

typedef struct {
    Layout layout;
    SimSettings settings;
    Status status;     /* STATUS_OK; STATUS_NO for a stall; STATUS_CANCELLED until it has run */
    Error stall;       /* the words for STATUS_NO */
    Experiment result; /* for STATUS_OK */
} SeriesPoint;

/* Start from `{0}`; end with sim_series_free. */
typedef struct {
    SeriesPoint *points;
    int count;
    int capacity;
    ExperimentWatcher *watch; /* may be NULL */
    void *context;
    atomic_int done; /* another thread may read the points before this one */
} SimSeries;

/* Adds a point on the given floor. The paper's grid widens with the escorts so as to keep its
 * loads: with `widen`, the east column is repeated for each escort per row past the first.
 * Fails as sim_check does, or if the grid would grow too wide. */
Status sim_series_add(SimSeries *series, const Layout *layout, const SimSettings *settings,
                      bool widen, Error *error);

/* Runs the points in order, all with the control's seed. A stall marks its point and the series
 * goes on. If the control stops it, it keeps the points so far, and fails only with none. */
Status sim_series_run(SimSeries *series, Control *control, Error *error);

void sim_series_free(SimSeries *series);

#endif
