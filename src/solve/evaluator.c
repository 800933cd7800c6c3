#include "config.h"

#include "upbs/solve/evaluator.h"

#include <stdlib.h>

#include "solve/lp/se.h"
#include "solve/share.h"
#include "upbs/base/alloc.h"
#include "upbs/solve/search.h"
#include "upbs/solve/sweep.h"

static Status check_request(const Layout *layout, EvaluateOptions options, Error *error) {
    const int conveyors = layout_cell_count(layout) - layout_count_axis(layout, AXIS_NONE);
    if (layout_count_outputs(layout) == 0) {
        return error_set(error, STATUS_INVALID, "there is no output; mark one");
    }
    if (options.escort_count < 1) {
        return error_set(error, STATUS_INVALID, "E[RD] needs an escort; give at least one");
    }
    if (options.escort_count >= conveyors) {
        return error_set(error, STATUS_INVALID,
                         "%d escort%s and a load do not fit on %d conveyor%s; use %s",
                         options.escort_count, plural(options.escort_count), conveyors,
                         plural(conveyors), conveyors > 1 ? "fewer escorts" : "a larger grid");
    }
    return STATUS_OK;
}

Status evaluator_run(const Layout *layout, EvaluateOptions options, Control *control,
                     Evaluation *evaluation, Error *error) {
    const EngineNeeds needs = {.use = ENGINE_FOR_ERD,
                               .cells = layout_cell_count(layout),
                               .moves = options.moves,
                               .escorts = options.escort_count};
    Engine engine = ENGINE_AUTO;
    if (check_request(layout, options, error) != STATUS_OK ||
        engine_choose(options.engine, needs, &engine, error) != STATUS_OK) {
        return STATUS_INVALID;
    }
    if (engine == ENGINE_LP) {
        return se_evaluate(layout, options.moves, (RunTimes){0}, control, evaluation, error);
    }
    if (options.escort_count == 1) {
        return sweep_evaluate(layout, options.moves, control, evaluation, error);
    }
    return search_evaluate(layout, options.moves, options.escort_count, control, evaluation, error);
}

Status evaluator_figures(const Layout *layout, double cost_ratio, EvaluateOptions options,
                         Control *control, Evaluation *evaluation, Figures *figures, Error *error) {
    const bool has_baseline = layout_count_unidimensional(layout) > 0;
    /* A sample uses all the time that it is given, and the baseline needs as much again. */
    const bool shares_time = has_baseline && options.escort_count > 1;
    const double deadline = share_begin(shares_time ? control : NULL, INFINITY);
    Status status = evaluator_run(layout, options, control, evaluation, error);
    share_end(shares_time ? control : NULL, deadline);
    if (status != STATUS_OK) {
        return status;
    }
    Tally baseline = evaluation->tally;
    if (has_baseline) {
        Layout plain;
        layout_baseline(layout, &plain);
        Evaluation *other = alloc_array(1, sizeof *other);
        status = evaluator_run(&plain, options, control, other, error);
        baseline = other->tally;
        free(other);
    }
    if (status == STATUS_OK) {
        *figures = figures_compute(layout, cost_ratio, evaluation->tally, baseline);
    }
    return status;
}
