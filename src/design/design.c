#include "config.h"

#include "upbs/design/design.h"

#include "design/optimizer.h"

enum { PATIENCE_PER_CELL = 100, SEARCH_MAX_WALKS = 1 << 30 };

/* The most B cells that an exact search settles in seconds, by the number of escorts. */
static const int QUICK_CELLS[] = {36, 36, 16, 16, 12};

/* With several escorts, the most instances for which thousands of evaluations are bearable. */
enum { MAX_INSTANCES = 500000 };

static const char *const METHOD_NAMES[] = {"greedy", "exact", "search"};
const Choices DESIGN_METHOD_CHOICES = {METHOD_NAMES, COUNT_OF(METHOD_NAMES)};

Status design_check(const Layout *start, int escort_count, Error *error) {
    const int conveyors = layout_cell_count(start) - layout_count_axis(start, AXIS_NONE);
    const int outputs = layout_count_outputs(start);
    if (outputs == 0) {
        return error_set(error, STATUS_INVALID, "the layout has no output; mark one");
    }
    if (outputs >= conveyors) {
        return error_set(error, STATUS_INVALID,
                         "every cell is an output, so nothing needs retrieving; add storage cells");
    }
    if (escort_count >= conveyors) {
        return error_set(error, STATUS_INVALID,
                         "%d escorts leave no room for a load; this grid takes at most %d",
                         escort_count, conveyors - 1);
    }
    double instances = conveyors - outputs;
    for (int i = 1; i <= min_int(escort_count, conveyors - 1 - escort_count); i++) {
        instances = instances * (conveyors - i) / i;
    }
    if (escort_count > 1 && instances > MAX_INSTANCES) {
        return error_set(error, STATUS_INVALID,
                         "with %d escorts each layout has over %d instances, too many to design "
                         "for; use fewer escorts or a smaller grid",
                         escort_count, MAX_INSTANCES);
    }
    return STATUS_OK;
}

DesignMethod design_suggest_method(const Layout *start, int escort_count) {
    const int limit = QUICK_CELLS[min_int(escort_count, COUNT_OF(QUICK_CELLS) - 1)];
    return layout_count_axis(start, AXIS_BOTH) <= limit ? DESIGN_EXACT : DESIGN_SEARCH;
}

void design_copy(Design *copy, const Design *design) {
    frontier_copy(&copy->best, &design->best);
    frontier_copy(&copy->greedy, &design->greedy);
    frontier_copy(&copy->hypothesis, &design->hypothesis);
    frontier_copy(&copy->one_escort, &design->one_escort);
    copy->searched = design->searched;
    copy->ended = design->ended;
    copy->evaluations = design->evaluations;
}

void design_free(Design *design) {
    design_copy(design, &(const Design){0});
}

static Status begin(Optimizer *optimizer, Error *error) {
    Tally tally;
    Tally baseline;
    if (!variant_evaluator_start(optimizer->evaluator, &tally, &baseline)) {
        return variant_evaluator_status(optimizer->evaluator, error);
    }
    if (tally.unreachable > 0) {
        return error_set(
            error, STATUS_NO,
            "the layout is infeasible already: %lld of its %lld retrievals have no plan; %s",
            (long long)tally.unreachable, (long long)tally.instances,
            baseline.unreachable > 0 ? "loads need more room to pass, or other outputs"
                                     : "make some of its H and V cells B again");
    }
    frontier_init(&optimizer->design->best, optimizer->start, tally.total, baseline);
    frontier_copy(&optimizer->design->greedy, &optimizer->design->best);
    optimizer->design->searched = optimizer->design->best.first;
    optimizer_publish(optimizer);
    return STATUS_OK;
}

/* Runs the layouts that are best for one escort with the request's several. */
static void try_one_escort_designs(Optimizer *optimizer) {
    const DesignRequest request = {.method = optimizer->request->method,
                                   .moves = optimizer->request->moves};
    Design alone = {0};
    if (design_run(optimizer->start, &request, optimizer->control, &alone, NULL) != STATUS_OK) {
        return;
    }
    Frontier *carried = &optimizer->design->one_escort;
    const Frontier *best = &optimizer->design->best;
    frontier_init(carried, optimizer->start, best->rows[best->first].total, best->baseline);
    for (int count = alone.best.first + 1; count <= alone.best.last; count++) {
        const Axis *axes = alone.best.rows[count].axes;
        Tally tally;
        if (axes && variant_evaluator_variants(optimizer->evaluator, 0, axes, 1, &tally)) {
            frontier_offer(carried, count, axes, variant_evaluator_total(tally), 0);
            if (request.method != DESIGN_GREEDY) {
                optimizer_offer(optimizer, count, axes, variant_evaluator_total(tally), 0);
            }
        }
    }
    design_free(&alone);
}

/* An exact search prunes with the rows that it starts from, and the larger its tree, the more a
 * good start repays. The cap keeps it to seconds on grids where only the low rows can be proved.
 * Shards must start alike, so it ignores the user's seed. */
static void warm_up(Optimizer *optimizer) {
    const int64_t cells = max_int(layout_count_axis(optimizer->start, AXIS_BOTH), 1);
    const int patience = (int)(cells * cells * cells / 300);
    local_search(optimizer, CONTROL_DEFAULT_SEED, patience, (int)(20000000 / (cells * cells)));
}

static void run_method(Optimizer *optimizer) {
    const DesignRequest *request = optimizer->request;
    greedy_try_hypothesis(optimizer);
    if (request->method != DESIGN_GREEDY) {
        corridors_sketch(optimizer);
    }
    greedy_run(optimizer);
    if (request->escort_count > 1) {
        try_one_escort_designs(optimizer);
    }
    if (request->method == DESIGN_SEARCH) {
        local_search(optimizer, control_seed(optimizer->control),
                     PATIENCE_PER_CELL * layout_count_axis(optimizer->start, AXIS_BOTH),
                     SEARCH_MAX_WALKS);
    } else if (request->method == DESIGN_EXACT) {
        warm_up(optimizer);
        exact_run(optimizer);
    }
}

Status design_run(const Layout *start, const DesignRequest *request, Control *control,
                  Design *design, Error *error) {
    *design = (Design){0};
    Status status = design_check(start, request->escort_count, error);
    if (status != STATUS_OK) {
        return status;
    }
    Optimizer optimizer;
    optimizer_init(&optimizer, start, request, control, design);
    status = begin(&optimizer, error);
    if (status == STATUS_OK) {
        run_method(&optimizer);
        design->ended = variant_evaluator_status(optimizer.evaluator, NULL);
        design->evaluations = variant_evaluator_evaluations(optimizer.evaluator);
    }
    optimizer_free(&optimizer);
    return status;
}
