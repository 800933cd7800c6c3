#include "config.h"

#include "upbs/solve/search.h"

#include <string.h>

#include "solve/erd/enumeration.h"
#include "solve/erd/sampling.h"
#include "solve/search/rounds.h"

enum { POLISH_WORK = 1 << 23, LEAST_DRAWS = 1000 };

Status search_plan(const Scenario *scenario, const PlanOptions *options, Control *control,
                   Solution *solution, Error *error) {
    control_report(control, "Searching", -1);
    return rounds_run(scenario, options, (WorkBudget){COST_NONE, POLISH_WORK}, control, solution,
                      error);
}

Status search_evaluate(const Layout *layout, MoveRule moves, int escort_count, Control *control,
                       Evaluation *evaluation, Error *error) {
    const int conveyors = layout_cell_count(layout) - layout_count_axis(layout, AXIS_NONE);
    if (escort_count < 1 || escort_count >= conveyors) {
        return error_set(error, STATUS_INVALID,
                         "%d escort%s will not do; give at least one, and leave room for a load",
                         escort_count, plural(escort_count));
    }
    memset(evaluation, 0, sizeof *evaluation);
    evaluation->engine = ENGINE_SEARCH;
    const bool has_instances = conveyors > layout_count_outputs(layout);
    evaluation->exact = !has_instances || enumeration_fits(layout, escort_count);
    Status status = STATUS_OK;
    if (!evaluation->exact) {
        status = sampling_run(layout, moves, escort_count, LEAST_DRAWS, control, evaluation, error);
    } else if (has_instances) {
        Floor floor = floor_build(layout, moves);
        status = enumeration_run(&floor, escort_count, control, evaluation, error);
        floor_free(&floor);
    }
    for (Cell cell = 0; cell < layout_cell_count(layout); cell++) {
        tally_add(&evaluation->tally, evaluation->per_cell[cell]);
    }
    return status;
}
