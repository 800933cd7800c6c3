/* --trace: a run's events, written as they happen so that memory does not grow. */
#ifndef UPBS_CLI_SIMULATE_TRACE_H
#define UPBS_CLI_SIMULATE_TRACE_H

#include "upbs/sim/series.h"

/* Runs a series of one point as sim_series_run does. STATUS_FAILED if `path` cannot be written. */
Status trace_run(SimSeries *series, const char *path, Control *control, Error *error);

#endif
