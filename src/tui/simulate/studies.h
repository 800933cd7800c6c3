/* The Simulate view's work in the background: a shift's mean, and the sweeps. */
#ifndef UPBS_TUI_SIMULATE_STUDIES_H
#define UPBS_TUI_SIMULATE_STUDIES_H

#include "upbs/app/job.h"
#include "upbs/sim/greedy.h"
#include "upbs/sim/series.h"

/* A job's data, to be read once it is done with STATUS_OK. */
typedef struct {
    Layout layout;
    SimSettings settings;
    Experiment result;
    Estimate change_pct; /* against the plain grid; NAN if this is it */
} Forecast;

typedef enum { STUDY_CONTROLLERS, STUDY_ESCORTS, STUDY_GREEDY_ROWS, STUDY_KIND_COUNT } StudyKind;

/* A job's data. The series may be read as it runs, the greedy series only afterwards. */
typedef struct {
    StudyKind kind;
    Layout layout;
    SimSettings settings;
    SimSeries series;
    SimGreedy greedy;
} Study;

/* Both use fewer runs on a large grid, so that the answer comes while the user waits. */
Job *forecast_start(JobPool *jobs, const Layout *layout, const SimSettings *settings);
Job *study_start(JobPool *jobs, StudyKind kind, const Layout *layout, const SimSettings *settings);

#endif
