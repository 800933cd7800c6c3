#include "config.h"

#include "upbs/sim/experiment.h"

#include <math.h>
#include <stdlib.h>

#include "upbs/base/alloc.h"
#include "upbs/base/sample.h"
#include "upbs/base/workers.h"

/* About a millisecond's work between looks at the clock. */
enum { CELL_STEPS_PER_CHECK = 100000 };

typedef struct {
    Status status;
    Counters counters;
} RunOutcome;

typedef struct {
    const Layout *layout;
    const SimSettings *settings;
    ExperimentOptions options;
    Control *control;
    atomic_llong steps_done;
    RunOutcome *outcomes;
    pthread_mutex_t lock; /* guards the rest */
    double *heat;
    int failed_run; /* the first that stalled or that the watcher ended; `runs` if none did */
    Error failure;
} ExperimentRuns;

static Status check_in(ExperimentRuns *batch, int steps) {
    const ExperimentOptions *options = &batch->options;
    const double all_steps = (double)batch->settings->runs * batch->settings->steps;
    const long long steps_done = atomic_fetch_add(&batch->steps_done, steps) + steps;
    const double done = fmin(1, (double)steps_done / all_steps);
    control_report(batch->control, options->phase ? options->phase : "simulating",
                   (options->part + done) / max_int(options->parts, 1));
    return control_check(batch->control, NULL);
}

static Status watch(const ExperimentRuns *batch, const Warehouse *warehouse, Error *error) {
    const ExperimentOptions *options = &batch->options;
    return options->watch ? options->watch(options->context, warehouse, error) : STATUS_OK;
}

static Status play(ExperimentRuns *batch, Warehouse *warehouse, Error *error) {
    const SimSettings *settings = batch->settings;
    const int interval = CELL_STEPS_PER_CHECK / layout_cell_count(batch->layout);
    Status status = watch(batch, warehouse, error);
    for (int step = 1; step <= settings->steps && status == STATUS_OK; step++) {
        status = warehouse_step(warehouse, error);
        const Status watched = watch(batch, warehouse, error);
        status = watched == STATUS_OK ? status : watched;
        if (step == settings->warmup) {
            warehouse_reset_counters(warehouse);
        }
        if (status == STATUS_OK && step % interval == 0) {
            status = check_in(batch, interval);
        }
    }
    batch->steps_done += settings->steps % interval;
    return status;
}

/* A stall that began late would not show before the end, so play on to the next retrieval. */
static Status rule_out_late_stall(const ExperimentRuns *batch, Warehouse *warehouse, Error *error) {
    Status status = STATUS_OK;
    while (status == STATUS_OK && warehouse_idle_steps(warehouse) > 0) {
        status = warehouse_step(warehouse, error);
        status = status == STATUS_OK ? control_check(batch->control, NULL) : status;
    }
    return status;
}

static bool follows_a_failure(ExperimentRuns *batch, int run) {
    pthread_mutex_lock(&batch->lock);
    const bool follows = run > batch->failed_run;
    pthread_mutex_unlock(&batch->lock);
    return follows;
}

static void play_run(void *context, int run, int worker) {
    (void)worker;
    ExperimentRuns *batch = context;
    RunOutcome *outcome = &batch->outcomes[run];
    Warehouse *warehouse = NULL;
    Error error = {{0}};
    outcome->status = follows_a_failure(batch, run) ? STATUS_CANCELLED : check_in(batch, 0);
    if (outcome->status != STATUS_OK ||
        warehouse_create(batch->layout, batch->settings, control_seed(batch->control), run,
                         &warehouse, NULL) != STATUS_OK) {
        return;
    }
    const int cells = layout_cell_count(batch->layout);
    Status status = play(batch, warehouse, &error);
    outcome->counters = warehouse_counters(warehouse);
    int64_t *heat = alloc_copy(warehouse_heat(warehouse), (size_t)cells, sizeof *heat);
    status = status == STATUS_OK ? rule_out_late_stall(batch, warehouse, &error) : status;
    outcome->status = status;
    warehouse_free(warehouse);

    pthread_mutex_lock(&batch->lock);
    if (status == STATUS_OK) {
        /* Whole numbers add up exactly, so the order of the runs does not matter. */
        for (Cell cell = 0; cell < cells; cell++) {
            batch->heat[cell] += (double)heat[cell];
        }
    } else if (error.text[0] && run < batch->failed_run) {
        batch->failed_run = run;
        batch->failure = error;
    }
    pthread_mutex_unlock(&batch->lock);
    free(heat);
}

Estimate estimate_of(const Sample *sample, double scale) {
    return (Estimate){sample->count ? sample->mean * scale : NAN, sample_ci95(sample) * scale};
}

static void summarize(const ExperimentRuns *batch, Experiment *result) {
    const SimSettings *settings = batch->settings;
    Sample retrievals = {0};
    Sample retrieval_steps = {0};
    Sample sacrifices = {0};
    Sample moves = {0};
    result->run_retrievals = alloc_array((size_t)settings->runs, sizeof *result->run_retrievals);
    for (int run = 0; run < settings->runs; run++) {
        const Counters *counters = &batch->outcomes[run].counters;
        if (batch->outcomes[run].status != STATUS_OK) {
            continue;
        }
        const double retrieved = (double)counters->retrievals;
        result->run_retrievals[result->runs++] = retrieved;
        sample_add(&retrievals, retrieved);
        sample_add(&sacrifices, (double)counters->sacrifices);
        sample_add(&moves, (double)counters->moves);
        if (retrieved > 0) {
            sample_add(&retrieval_steps, (double)counters->retrieval_steps / retrieved);
        }
        result->longest_retrieval = max_int(result->longest_retrieval, counters->longest_retrieval);
    }
    result->retrievals = estimate_of(&retrievals, 1);
    result->per_hour = estimate_of(
        &retrievals, sim_per_hour(settings, 1.0 / (settings->steps - settings->warmup)));
    result->retrieval_steps = estimate_of(&retrieval_steps, 1);
    result->sacrifices = estimate_of(&sacrifices, 1);
    result->moves = estimate_of(&moves, 1);
}

static Status conclude(const ExperimentRuns *batch, const Experiment *result, Error *error) {
    if (batch->failed_run < batch->settings->runs) {
        const Status status = batch->outcomes[batch->failed_run].status;
        if (status != STATUS_NO) {
            return error_set(error, status, "%s", batch->failure.text);
        }
        return error_set(error, status,
                         "run %d %s, so no mean is given; try fewer V cells or failures, or more "
                         "escorts",
                         batch->failed_run + 1, batch->failure.text);
    }
    return result->runs > 0 ? STATUS_OK : control_check(batch->control, error);
}

Status experiment_run(const Layout *layout, const SimSettings *settings,
                      const ExperimentOptions *options, Control *control, Experiment *result,
                      Error *error) {
    *result = (Experiment){0};
    Status status = sim_check(layout, settings, error);
    if (status != STATUS_OK) {
        return status;
    }
    result->heat = alloc_array((size_t)layout_cell_count(layout), sizeof *result->heat);
    ExperimentRuns batch = {.layout = layout,
                            .settings = settings,
                            .options = options ? *options : (ExperimentOptions){0},
                            .control = control,
                            .outcomes = alloc_array((size_t)settings->runs, sizeof *batch.outcomes),
                            .heat = result->heat,
                            .failed_run = settings->runs};
    pthread_mutex_init(&batch.lock, NULL);
    workers_run(batch.options.watch ? 1 : control_threads(control), settings->runs, play_run,
                &batch);
    pthread_mutex_destroy(&batch.lock);
    summarize(&batch, result);
    status = conclude(&batch, result, error);
    free(batch.outcomes);
    if (status != STATUS_OK) {
        experiment_free(result);
    }
    return status;
}

void experiment_free(Experiment *experiment) {
    free(experiment->run_retrievals);
    free(experiment->heat);
    *experiment = (Experiment){0};
}

Estimate experiment_change_pct(const Experiment *experiment, const Experiment *baseline) {
    Sample differences = {0};
    Sample before = {0};
    for (int run = 0; run < min_int(experiment->runs, baseline->runs); run++) {
        sample_add(&differences, experiment->run_retrievals[run] - baseline->run_retrievals[run]);
        sample_add(&before, baseline->run_retrievals[run]);
    }
    return estimate_of(&differences, before.mean > 0 ? 100 / before.mean : NAN);
}
