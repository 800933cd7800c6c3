#include "config.h"

#include "upbs/sim/performance.h"

#include <math.h>
#include <stdlib.h>

#include "upbs/base/alloc.h"
#include "upbs/base/sample.h"
#include "upbs/base/workers.h"

/* A run is measured in slices, which show a trend, and give few runs an interval. */
enum { SLICES = 8, STEPS_PER_CHECK = 16 };

/* A run ends here, since its verdict is certain and each open request takes memory. */
enum { MOST_OPEN_REQUESTS = 1000000 };

/* Sums from the start of counting to the end of a slice. */
typedef struct {
    double steps;
    double served;
    double lead_steps;
    double retrievals;
    double backlog_steps;
} RunningSums;

typedef struct {
    Status status;
    bool overrun;
    RunningSums sums[SLICES + 1];
    MoverDistances movers[SLICES + 1];
    int loads; /* that can be requested */
    int late_backlog;
    int64_t last_arrival;
    int64_t overtime;
    int unserved;
} RunRecord;

typedef struct {
    const Scenario *scenario;
    const SimSettings *settings;
    PerformanceOptions options;
    Control *control;
    atomic_llong work_done; /* steps, or orders */
    RunRecord *records;
    pthread_mutex_t lock; /* guards the rest */
    OperationTally *total;
    int failed_run;
    Error failure;
} RunSet;

typedef struct {
    RunSet *set;
    RunRecord *record;
    Operation *operation;
    const OperationState *state;
    int64_t work_reported;
    unsigned played;
    Error error;
} RunPlayer;

/* With this many loads requested or waiting to enter, the floor is taken to be saturated: so
 * many new requests join those that are open that only this keeps the queue from growing. */
static double saturated_backlog(int loads) {
    return fmin(fmax(loads / 4.0, 4), fmax(loads / 2.0, 1));
}

static int backlog_of(const OperationState *state) {
    return state->motion.position.waiting + state->entering;
}

static Status check_in(RunPlayer *player) {
    RunSet *set = player->set;
    const OrderList *orders = set->settings->orders;
    const OperationState *state = player->state;
    if (!set->options.one_thread) {
        const int64_t work =
            orders ? orders->count - state->orders_left - state->open_requests : state->clock;
        const int64_t more = work - player->work_reported;
        const double all =
            (double)set->settings->runs * (orders ? orders->count : set->settings->steps);
        const double done = fmin(1, (double)(atomic_fetch_add(&set->work_done, more) + more) / all);
        player->work_reported = work;
        control_report(set->control, set->options.phase ? set->options.phase : "simulating",
                       (set->options.part + done) / max_int(set->options.parts, 1));
    }
    return control_check(set->control, NULL);
}

static Status watch(RunPlayer *player) {
    const PerformanceOptions *options = &player->set->options;
    return options->watch ? options->watch(options->context, player->state, &player->error)
                          : STATUS_OK;
}

static bool is_overrun(const RunPlayer *player) {
    const SimSettings *settings = player->set->settings;
    if (settings->orders || settings->rate.count == 0) {
        return false;
    }
    const double saturated = saturated_backlog(player->record->loads);
    return player->state->open_requests > MOST_OPEN_REQUESTS ||
           (player->set->options.stop_if_overrun &&
            backlog_of(player->state) > fmax(1.6 * saturated, saturated + 8));
}

static Status play_step(RunPlayer *player) {
    const OperationState *state = player->state;
    RunRecord *record = player->record;
    const int backlog = backlog_of(state);
    const int orders_left = state->orders_left;
    Status status = operation_step(player->operation, &player->error);
    status = status == STATUS_OK ? watch(player) : status;
    if (state->orders_left < orders_left) {
        record->late_backlog = max_int(record->late_backlog, backlog);
        record->last_arrival = state->clock;
    }
    record->overrun = is_overrun(player);
    return status == STATUS_OK && ++player->played % STEPS_PER_CHECK == 0 ? check_in(player)
                                                                          : status;
}

static Status play_until(RunPlayer *player, int64_t end) {
    Status status = STATUS_OK;
    while (status == STATUS_OK && player->state->clock < end && !player->record->overrun &&
           !operation_is_finished(player->operation)) {
        if (operation_skip_idle(player->operation, end - player->state->clock) == 0) {
            status = play_step(player);
        }
    }
    return status;
}

/* Under orders the slices part the time to the last order, and the last one runs on to the end. */
static int64_t end_of_slice(const RunPlayer *player, int slice) {
    const SimSettings *settings = player->set->settings;
    const OrderList *orders = settings->orders;
    if (orders && slice == SLICES) {
        return INT64_MAX;
    }
    const int64_t last =
        orders ? orders_span(orders, player->state->step_seconds) : settings->steps;
    return settings->warmup + (last - settings->warmup) * slice / SLICES;
}

static Status play(RunPlayer *player) {
    const OperationState *state = player->state;
    const OperationTally *tally = &state->tally;
    RunRecord *record = player->record;
    for (Cell cell = 0; cell < layout_cell_count(&player->set->scenario->layout); cell++) {
        record->loads += operation_demand(player->operation, cell) > 0;
    }
    record->movers[0] = operation_mover_distances(player->operation);
    Status status = watch(player);
    status = status == STATUS_OK ? play_until(player, player->set->settings->warmup) : status;
    operation_reset_tally(player->operation);
    for (int slice = 1; slice <= SLICES && status == STATUS_OK; slice++) {
        status = play_until(player, end_of_slice(player, slice));
        record->sums[slice] = (RunningSums){
            (double)tally->steps, (double)tally->lead_times.count, (double)tally->lead_times.sum,
            (double)tally->retrievals, (double)tally->backlog_steps};
        if (slice > SLICES / 2 && record->movers[0].fast_count > 0) {
            record->movers[slice] = operation_mover_distances(player->operation);
        }
    }
    if (player->set->settings->orders) {
        record->overtime = state->clock - record->last_arrival;
        record->unserved = state->open_requests;
    } else {
        record->late_backlog = backlog_of(state);
    }
    return status;
}

/* Whole numbers add up exactly, so the order of the runs does not matter. */
static void add_tally(OperationTally *total, const OperationTally *tally, int cells) {
    total->steps += tally->steps;
    total->requests += tally->requests;
    total->retrievals += tally->retrievals;
    total->moves += tally->moves;
    total->stored += tally->stored;
    total->store_steps += tally->store_steps;
    total->backlog_steps += tally->backlog_steps;
    histogram_merge(&total->lead_times, &tally->lead_times);
    for (Cell cell = 0; cell < cells; cell++) {
        total->cells[cell].east_west_moves += tally->cells[cell].east_west_moves;
        total->cells[cell].north_south_moves += tally->cells[cell].north_south_moves;
        total->cells[cell].retrievals += tally->cells[cell].retrievals;
        total->cells[cell].serving_steps += tally->cells[cell].serving_steps;
    }
}

static void play_run(void *context, int run, int worker) {
    (void)worker;
    RunSet *set = context;
    RunPlayer player = {.set = set, .record = &set->records[run]};
    Status status = control_check(set->control, NULL);
    if (status == STATUS_OK) {
        status = operation_create(set->scenario, set->settings, control_seed(set->control),
                                  set->options.first_run + run, &player.operation, &player.error);
    }
    if (status == STATUS_OK) {
        player.state = operation_state(player.operation);
        status = play(&player);
    }
    player.record->status = status;
    pthread_mutex_lock(&set->lock);
    if (status == STATUS_OK) {
        add_tally(set->total, &player.state->tally, layout_cell_count(&set->scenario->layout));
    } else if (player.error.text[0] && run < set->failed_run) {
        set->failed_run = run;
        set->failure = player.error;
    }
    pthread_mutex_unlock(&set->lock);
    operation_free(player.operation);
}

static RunningSums sums_between(const RunRecord *record, int first, int end) {
    const RunningSums *a = &record->sums[first];
    const RunningSums *b = &record->sums[end];
    return (RunningSums){b->steps - a->steps, b->served - a->served, b->lead_steps - a->lead_steps,
                         b->retrievals - a->retrievals, b->backlog_steps - a->backlog_steps};
}

/* Each run is one batch if there are enough; else it is cut into several. An order history has no
 * steady state, so its parts are no sample. */
static void estimate_means(const RunSet *set, const RunRecord *records, Performance *result) {
    int length = SLICES;
    while (!set->settings->orders && length > 1 && result->runs * (SLICES / length) < SLICES) {
        length /= 2;
    }
    const double mean = histogram_mean(&set->total->lead_times);
    Sample excess = {0}; /* of the lead times over the mean, as the ratio estimator has it */
    Sample served = {0};
    Sample retrievals = {0};
    for (int run = 0; run < result->runs; run++) {
        for (int first = 0; first < SLICES; first += length) {
            const RunningSums batch = sums_between(&records[run], first, first + length);
            sample_add(&excess, batch.lead_steps - mean * batch.served);
            sample_add(&served, batch.served);
            sample_add(&retrievals, batch.retrievals);
        }
    }
    const double per_run = (double)SLICES / length;
    const double per_hour = per_run * SECONDS_PER_HOUR / (result->steps * result->step_seconds);
    result->lead_time = (Estimate){mean, sample_ci95(&excess) / served.mean};
    result->served_per_hour = estimate_of(&served, per_hour);
    result->retrievals = estimate_of(&retrievals, per_run);
    result->retrievals_per_hour = estimate_of(&retrievals, per_hour);
}

static double mean_backlog(const RunRecord *records, int runs, int first, int end) {
    double steps = 0;
    double backlog_steps = 0;
    for (int run = 0; run < runs; run++) {
        steps += sums_between(&records[run], first, end).steps;
        backlog_steps += sums_between(&records[run], first, end).backlog_steps;
    }
    return steps > 0 ? backlog_steps / steps : 0;
}

/* docs/methods/operation.md gives the reasons for these rules. */
static bool keeps_up(const RunSet *set, const RunRecord *records, const Performance *result) {
    const OrderList *orders = set->settings->orders;
    if (orders) {
        const double day = 24 * SECONDS_PER_HOUR / result->step_seconds;
        const double too_long = fmin((double)records[0].last_arrival / 10, day);
        return result->late_backlog <= 10 || !(result->lead_time_p95 > too_long);
    }
    if (set->settings->rate.count == 0) {
        return true;
    }
    for (int run = 0; run < result->runs; run++) {
        if (records[run].overrun) {
            return false;
        }
    }
    const int quarter = SLICES / 4;
    const double second = mean_backlog(records, result->runs, quarter, 2 * quarter);
    const double third = mean_backlog(records, result->runs, 2 * quarter, 3 * quarter);
    const double fourth = mean_backlog(records, result->runs, 3 * quarter, SLICES);
    const bool grows = second < third && third < fourth && fourth > 1.25 * second &&
                       fourth - second > fmax(5, 0.01 * result->requests);
    const Layout *layout = &set->scenario->layout;
    const double backlog = (third + fourth) / 2;
    const bool lingers = backlog > 6 + records[0].loads / 10.0 &&
                         result->lead_time.mean > 5 * (layout->cols + layout->rows);
    return !grows && !lingers && backlog <= saturated_backlog(records[0].loads);
}

static MoverDistances mean_distances(const RunRecord *records, int runs, int first, int last) {
    Sample fast = {0};
    Sample others = {0};
    for (int run = 0; run < runs; run++) {
        for (int slice = first; slice <= last; slice++) {
            const MoverDistances movers = records[run].movers[slice];
            if (movers.fast_count > 0) {
                sample_add(&fast, movers.fast);
                sample_add(&others, movers.others);
            }
        }
    }
    return (MoverDistances){records[0].movers[0].fast_count, estimate_of(&fast, 1).mean,
                            estimate_of(&others, 1).mean};
}

/* `records` are those of the runs that ended. */
static void summarize(const RunSet *set, const RunRecord *records, Performance *result) {
    const SimSettings *settings = set->settings;
    const OperationTally *total = set->total;
    const double runs = result->runs;
    result->is_cut_short = result->runs < settings->runs;
    result->step_seconds = sim_step_seconds(settings, &set->scenario->timing);
    result->steps = (double)total->steps / runs;
    result->requests = (double)total->requests / runs;
    result->stored = (double)total->stored / runs;
    result->moves = (double)total->moves / runs;
    result->backlog = mean_backlog(records, result->runs, 0, SLICES);
    for (int run = 0; run < result->runs; run++) {
        result->late_backlog += records[run].late_backlog / runs;
        result->overtime += (double)records[run].overtime / runs;
        result->unserved += records[run].unserved / runs;
    }
    const bool at_rate = !settings->orders && settings->rate.count > 0;
    result->rate = at_rate ? sim_rate_per_step(settings, &set->scenario->timing)
                           : result->requests / fmax(result->steps - result->overtime, 1);
    result->movers_at_start = mean_distances(records, result->runs, 0, 0);
    result->movers_later = mean_distances(records, result->runs, SLICES / 2 + 1, SLICES);
    estimate_means(set, records, result);
    result->lead_time_p95 = histogram_percentile(&total->lead_times, 95);
    result->longest_lead_time = total->lead_times.count ? (double)total->lead_times.longest : NAN;
    result->store_steps = total->stored ? (double)total->store_steps / (double)total->stored : NAN;
    result->keeps_up = keeps_up(set, records, result);
    if (at_rate && !result->keeps_up) {
        result->lead_time = (Estimate){NAN, NAN};
        result->lead_time_p95 = result->longest_lead_time = result->store_steps = NAN;
    }
}

Status performance_measure(const Scenario *scenario, const SimSettings *settings,
                           const PerformanceOptions *options, Control *control, Performance *result,
                           Error *error) {
    *result = (Performance){0};
    Status status = operation_check(scenario, settings, NULL, error);
    if (status != STATUS_OK) {
        return status;
    }
    result->total = alloc_array(1, sizeof *result->total);
    RunSet set = {.scenario = scenario,
                  .settings = settings,
                  .options = options ? *options : (PerformanceOptions){0},
                  .control = control,
                  .records = alloc_array((size_t)settings->runs, sizeof *set.records),
                  .total = result->total,
                  .failed_run = settings->runs};
    pthread_mutex_init(&set.lock, NULL);
    const bool alone = set.options.watch || set.options.one_thread;
    workers_run(alone ? 1 : control_threads(control), settings->runs, play_run, &set);
    pthread_mutex_destroy(&set.lock);
    if (set.failed_run < settings->runs) {
        status = error_set(error, set.records[set.failed_run].status, "%s", set.failure.text);
    }
    for (int run = 0; run < settings->runs; run++) {
        if (set.records[run].status == STATUS_OK) {
            set.records[result->runs++] = set.records[run];
        }
    }
    status = status == STATUS_OK && result->runs == 0 ? control_check(control, error) : status;
    if (status == STATUS_OK) {
        summarize(&set, set.records, result);
    } else {
        performance_free(result);
    }
    free(set.records);
    return status;
}

void performance_free(Performance *performance) {
    free(performance->total);
    *performance = (Performance){0};
}
