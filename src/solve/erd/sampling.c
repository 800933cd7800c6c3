/* The sample is stratified. A *round* draws one instance for each *slot*; a cell has one slot, or
 * several if its demand is high. */
#include "config.h"

#include "solve/erd/sampling.h"

#include <math.h>
#include <stdlib.h>

#include "solve/erd/reachability.h"
#include "solve/search/rounds.h"
#include "upbs/base/alloc.h"
#include "upbs/base/rng.h"
#include "upbs/base/sample.h"
#include "upbs/base/workers.h"

enum {
    SAMPLING_WORK = 1 << 29, /* for proofs, shared evenly among the draws */
    QUICK_WORK = 1 << 12,    /* for a draw's first plan */
    WORK_GROWTH = 6,
    MOST_SLOTS_PER_CELL = 256,
};

typedef enum { ON_LAYOUT, ON_BASELINE, ON_COUNT } PlannedOn;

typedef struct {
    Cell cell;
    int weight;
} Slot;

typedef struct {
    bool done;
    int64_t plans[ON_COUNT];
    int64_t bounds[ON_COUNT];
} Draw;

typedef struct {
    const ErdRequest *request;
    Scenario scenarios[ON_COUNT]; /* with nothing requested */
    int scenario_count;
    Slot *slots; /* in random order */
    int slot_count;
    Draw *draws;
    int draw_count;
    int64_t work; /* for each plan of this pass */
    atomic_int done;
} Sampling;

static void set_scenario(Scenario *scenario, const Layout *layout, EvaluateOptions options) {
    scenario_init(scenario, layout);
    scenario->rules = (Rules){.moves = options.moves, .parallel = options.parallel};
    for (Cell cell = 0; options.marked && cell < layout_cell_count(layout); cell++) {
        if (options.marked[cell] == CONTENT_ESCORT) {
            scenario->start[cell] = CONTENT_ESCORT;
        }
    }
    if (evaluate_options_timed(options)) {
        /* At a thousand metres a second, a metre is a millisecond. */
        scenario->timing =
            (Timing){.cell_size = {options.times.east_west, options.times.north_south},
                     .speed = MS_PER_SECOND};
        scenario->objective = OBJECTIVE_SECONDS;
    }
}

/* A power of two, so that the weights stay whole. */
static int slots_for(int demand, double mean_demand) {
    int slots = 1;
    while (slots < MOST_SLOTS_PER_CELL && 2 * slots * mean_demand <= demand) {
        slots *= 2;
    }
    return slots;
}

static void make_slots(Sampling *sampling) {
    const Scenario *scenario = &sampling->scenarios[ON_LAYOUT];
    const Layout *layout = &scenario->layout;
    Cell cells[2 * MAX_CELLS]; /* a slot beyond a cell's first takes the mean demand or more */
    int count = 0;
    double demand = 0;
    for (Cell cell = 0; cell < layout_cell_count(layout); cell++) {
        if (layout_is_storage(layout, cell) && scenario->start[cell] == CONTENT_LOAD) {
            cells[count++] = cell;
            demand += layout_demand(layout, cell);
        }
    }
    const bool splits = !sampling->request->options.marked && demand > 0;
    const double mean = splits ? demand / count : INFINITY;
    int most = 1;
    sampling->slot_count = count;
    for (int i = 0; i < count; i++) {
        const int slots = slots_for(layout_demand(layout, cells[i]), mean);
        most = max_int(most, slots);
        for (int extra = 1; extra < slots; extra++) {
            cells[sampling->slot_count++] = cells[i];
        }
    }
    Rng rng = rng_stream(control_seed(sampling->request->control), 0);
    rng_choose(&rng, cells, sampling->slot_count, sampling->slot_count);
    sampling->slots = alloc_array((size_t)sampling->slot_count, sizeof(Slot));
    for (int i = 0; i < sampling->slot_count; i++) {
        const int its_demand = layout_demand(layout, cells[i]);
        sampling->slots[i] = (Slot){cells[i], its_demand * most / slots_for(its_demand, mean)};
    }
}

static Slot slot_of(const Sampling *sampling, int index) {
    return sampling->slots[index % sampling->slot_count];
}

static void draw_instance(const Sampling *sampling, int index, Scenario *scenario) {
    const ErdRequest *request = sampling->request;
    scenario->start[slot_of(sampling, index).cell] = CONTENT_REQUESTED;
    if (!request->options.marked) {
        Cell others[MAX_CELLS];
        const int count = scenario_find(scenario, CONTENT_LOAD, others);
        Rng rng = rng_stream(control_seed(request->control), (uint64_t)index + 1);
        rng_choose(&rng, others, count, request->options.escort_count);
        for (int i = 0; i < request->options.escort_count; i++) {
            scenario->start[others[i]] = CONTENT_ESCORT;
        }
    }
}

static bool plan_instance(const Sampling *sampling, int index, PlannedOn on, Draw *draw) {
    Control *control = sampling->request->control;
    Scenario scenario = sampling->scenarios[on];
    draw_instance(sampling, index, &scenario);
    Solution solution;
    const Status status =
        rounds_run(&scenario, &(PlanOptions){0}, (WorkBudget){.to_prove = sampling->work}, control,
                   &solution, NULL);
    draw->plans[on] = score_value(solution.score, scenario.objective);
    draw->bounds[on] = solution.lower_bound;
    solution_free(&solution);
    return status == STATUS_OK;
}

static bool is_proved(const Draw *draw) {
    return draw->done && draw->plans[ON_LAYOUT] == draw->bounds[ON_LAYOUT] &&
           draw->plans[ON_BASELINE] == draw->bounds[ON_BASELINE];
}

/* A draw that the time limit cut short keeps what an earlier pass gave it. */
static void plan_draw(void *context, int index, int worker) {
    (void)worker;
    Sampling *sampling = context;
    const Control *control = sampling->request->control;
    Draw draw = {.done = !is_proved(&sampling->draws[index])};
    for (int on = 0; on < sampling->scenario_count && draw.done; on++) {
        draw.done = control_check(control, NULL) == STATUS_OK &&
                    plan_instance(sampling, index, (PlannedOn)on, &draw);
    }
    if (draw.done && control_check(control, NULL) == STATUS_OK) {
        /* What runs on the layout also runs on its baseline. */
        if (sampling->scenario_count == 1 || draw.plans[ON_LAYOUT] < draw.plans[ON_BASELINE]) {
            draw.plans[ON_BASELINE] = draw.plans[ON_LAYOUT];
        }
        if (sampling->scenario_count == 1) {
            draw.bounds[ON_BASELINE] = draw.bounds[ON_LAYOUT];
        } else if (draw.bounds[ON_LAYOUT] < draw.bounds[ON_BASELINE]) {
            draw.bounds[ON_LAYOUT] = draw.bounds[ON_BASELINE];
        }
        sampling->draws[index] = draw;
    }
    erd_request_report(sampling->request, "Sampling instances",
                       (double)++sampling->done / sampling->draw_count);
}

/* Against a time limit, every draw first gets a quick plan, and then better ones. */
static void plan_draws(Sampling *sampling) {
    const ErdRequest *request = sampling->request;
    const int64_t most = request->in_batch ? QUICK_WORK : SAMPLING_WORK / sampling->draw_count;
    sampling->work = isfinite(control_seconds_left(request->control)) ? QUICK_WORK : most;
    for (bool is_last = false; !is_last && control_check(request->control, NULL) == STATUS_OK;
         sampling->work *= WORK_GROWTH) {
        is_last = 2 * sampling->work > most;
        sampling->work = is_last ? most : sampling->work;
        sampling->done = 0;
        workers_run(erd_request_threads(request), sampling->draw_count, plan_draw, sampling);
    }
}

/* The interval of the weighted mean of `plans[ON_LAYOUT] - ratio * plans[ON_BASELINE] - offset`,
 * which is 0 over the first `count` draws. With two rounds, only the spread within each slot is
 * chance. */
static double interval(const Sampling *sampling, int count, double ratio, double offset) {
    if (sampling->request->options.marked && count == sampling->draw_count) {
        return 0;
    }
    const int strata = count >= 2 * sampling->slot_count ? sampling->slot_count : 1;
    Sample pooled = {.count = count - strata + 1};
    double weight = 0;
    for (int first = 0; first < strata; first++) {
        Sample stratum = {0};
        for (int i = first; i < count; i += strata) {
            const int64_t *plans = sampling->draws[i].plans;
            const double value = (double)plans[ON_LAYOUT] - ratio * (double)plans[ON_BASELINE];
            sample_add(&stratum, slot_of(sampling, i).weight * (value - offset));
            weight += slot_of(sampling, i).weight;
        }
        pooled.squares += stratum.squares;
    }
    return sample_ci95(&pooled) * sqrt((double)pooled.count * count) / weight;
}

/* Counts the first `count` draws. */
static void summarize(const Sampling *sampling, int count, Evaluation *evaluation,
                      Tally *baseline) {
    Tally bound = {0};
    bool proved = true;
    for (int i = 0; i < count; i++) {
        const Draw *draw = &sampling->draws[i];
        const Slot slot = slot_of(sampling, i);
        tally_add(&evaluation->per_cell[slot.cell], (Tally){draw->plans[ON_LAYOUT], 1, 0});
        tally_add(&evaluation->tally,
                  (Tally){draw->plans[ON_LAYOUT] * slot.weight, slot.weight, 0});
        tally_add(baseline, (Tally){draw->plans[ON_BASELINE] * slot.weight, slot.weight, 0});
        tally_add(&bound, (Tally){draw->bounds[ON_LAYOUT] * slot.weight, slot.weight, 0});
        proved &= is_proved(draw);
    }
    const double mean = tally_erd(evaluation->tally);
    const double baseline_mean = tally_erd(*baseline);
    evaluation->exact = proved && sampling->request->options.marked &&
                        count == sampling->draw_count && !sampling->request->in_batch;
    evaluation->lower_bound = tally_erd(bound);
    evaluation->sampling_ci95 = interval(sampling, count, 0, mean);
    evaluation->ci95 = evaluation->sampling_ci95 + mean - evaluation->lower_bound;
    evaluation->increase_ci95 =
        interval(sampling, count, mean / baseline_mean, 0) / baseline_mean * 100;
}

/* A time limit leaves the draws before the first unanswered one, in whole rounds if any. */
static Status conclude(const Sampling *sampling, Evaluation *evaluation, Tally *baseline,
                       Error *error) {
    int count = 0;
    while (count < sampling->draw_count && sampling->draws[count].done) {
        count++;
    }
    count -= count > sampling->slot_count ? count % sampling->slot_count : 0;
    const Status status = control_check(sampling->request->control, error);
    if (count == sampling->draw_count ||
        (status == STATUS_LIMIT && count >= 2 && !sampling->request->in_batch)) {
        summarize(sampling, count, evaluation, baseline);
        return STATUS_OK;
    }
    return status != STATUS_OK ? status
                               : error_set(error, STATUS_LIMIT,
                                           "a sampled instance was not answered within the memory "
                                           "cap; use fewer escorts or a smaller grid");
}

static Status check_feasible(const Layout *layout, const ErdRequest *request,
                             Evaluation *evaluation, Error *error) {
    bool trapped[MAX_CELLS];
    const Status status = reachability_find_trapped(layout, request->options.escort_count,
                                                    request->control, trapped, error);
    for (Cell cell = 0; status == STATUS_OK && cell < layout_cell_count(layout); cell++) {
        evaluation->per_cell[cell] = (Tally){0, trapped[cell], trapped[cell]};
        tally_add(&evaluation->tally, evaluation->per_cell[cell]);
    }
    return status;
}

Status sampling_run(const Layout *layout, const ErdRequest *request, int least_draws,
                    Evaluation *evaluation, Tally *baseline, Error *error) {
    *evaluation = (Evaluation){.engine = ENGINE_SEARCH};
    Tally baseline_tally = {0};
    Status status = check_feasible(layout, request, evaluation, error);
    if (status == STATUS_OK && evaluation->tally.unreachable == 0) {
        Sampling sampling = {.request = request, .scenario_count = baseline ? ON_COUNT : 1};
        Layout plain;
        layout_baseline(layout, &plain);
        set_scenario(&sampling.scenarios[ON_LAYOUT], layout, request->options);
        set_scenario(&sampling.scenarios[ON_BASELINE], &plain, request->options);
        make_slots(&sampling);
        const int slots = sampling.slot_count;
        evaluation->exact = slots == 0;
        if (slots > 0) {
            const int rounds = request->options.marked ? 1 : (least_draws + slots - 1) / slots;
            sampling.draw_count = rounds * slots;
            sampling.draws = alloc_array((size_t)sampling.draw_count, sizeof(Draw));
            plan_draws(&sampling);
            status = conclude(&sampling, evaluation, &baseline_tally, error);
        }
        free(sampling.draws);
        free(sampling.slots);
    }
    if (baseline) {
        *baseline = baseline_tally;
    }
    return status;
}
