#include "config.h"

#include "tui/simulate/studies.h"

#include <math.h>

#include "upbs/base/alloc.h"

enum {
    PAPER_CELLS = 13 * 12,
    FORECAST_RUNS = 10,
    STUDY_RUNS = 4,
    MOST_ESCORTS = 3,
    WIP_POINTS = 10
};

static SimSettings with_runs(const Layout *layout, SimSettings settings, int runs_on_paper_grid) {
    settings.runs =
        clamp_int(runs_on_paper_grid * PAPER_CELLS / layout_cell_count(layout), 2, settings.runs);
    return settings;
}

static Status run_forecast(Job *job, void *data, Error *error) {
    Forecast *forecast = data;
    const bool is_plain = layout_count_unidimensional(&forecast->layout) == 0;
    ExperimentOptions options = {.parts = is_plain ? 1 : 2};
    const Status status = experiment_run(&forecast->layout, &forecast->settings, &options,
                                         job_control(job), &forecast->result, error);
    Layout plain;
    layout_baseline(&forecast->layout, &plain);
    Experiment baseline;
    options.part++;
    if (status == STATUS_OK && !is_plain &&
        experiment_run(&plain, &forecast->settings, &options, job_control(job), &baseline, NULL) ==
            STATUS_OK) {
        forecast->change_pct = experiment_change_pct(&forecast->result, &baseline);
        experiment_free(&baseline);
    }
    return status;
}

static void release_forecast(void *data) {
    experiment_free(&((Forecast *)data)->result);
}

Job *forecast_start(JobPool *jobs, const Layout *layout, const SimSettings *settings) {
    const Forecast forecast = {.layout = *layout,
                               .settings = with_runs(layout, *settings, FORECAST_RUNS),
                               .change_pct = {NAN, NAN}};
    return job_start(jobs, (JobSpec){.title = "Averaging shifts",
                                     .work = run_forecast,
                                     .data = alloc_copy(&forecast, 1, sizeof forecast),
                                     .release = release_forecast});
}

/* WIP 1, and then even steps up to about a third of the loads. Refused points are left out. */
static void add_curve(Study *study, SimSettings settings) {
    const int loads = sim_load_count(&study->layout, &study->settings);
    const int stride = max_int((loads + 3 * WIP_POINTS / 2) / (3 * WIP_POINTS), 1);
    for (int i = stride == 1; i <= WIP_POINTS; i++) {
        settings.wip = max_int(i * stride, 1);
        sim_series_add(&study->series, &study->layout, &settings, false, NULL);
    }
}

static Status run_study(Job *job, void *data, Error *error) {
    Study *study = data;
    const SimGreedyOptions options = {GREEDY_ROWS, PICK_THROUGHPUT, SIM_GREEDY_THRESHOLD_PCT};
    return study->kind == STUDY_GREEDY_ROWS
               ? sim_greedy_run(&study->layout, &study->settings, &options, job_control(job),
                                &study->greedy, error)
               : sim_series_run(&study->series, job_control(job), error);
}

static void release_study(void *data) {
    Study *study = data;
    sim_series_free(&study->series);
    sim_greedy_free(&study->greedy);
}

Job *study_start(JobPool *jobs, StudyKind kind, const Layout *layout, const SimSettings *settings) {
    Study *study = alloc_array(1, sizeof *study);
    study->kind = kind;
    study->layout = *layout;
    study->settings = with_runs(layout, *settings, STUDY_RUNS);
    SimSettings varied = study->settings;
    for (int i = 0; kind == STUDY_CONTROLLERS && i < WAREHOUSE_CONTROLLER_COUNT; i++) {
        varied.controller = (ControllerKind)i;
        add_curve(study, varied);
    }
    for (int escorts = 1; kind == STUDY_ESCORTS && escorts <= MOST_ESCORTS; escorts++) {
        varied.escorts_per_row = escorts;
        add_curve(study, varied);
    }
    return job_start(jobs, (JobSpec){"Sweeping", run_study, study, release_study, 0});
}
