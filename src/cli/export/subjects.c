#include "config.h"

#include "cli/export/subjects.h"

#include <math.h>
#include <stdlib.h>

#include "upbs/base/alloc.h"
#include "upbs/design/design.h"
#include "upbs/design/settings.h"
#include "upbs/io/plan_file.h"
#include "upbs/sim/experiment.h"
#include "upbs/solve/evaluator.h"
#include "upbs/solve/planner.h"
#include "upbs/solve/settings.h"

enum { PLAN_SECONDS = 10 };

static PictureFile captioned(const ExportRequest *export, const Buffer *caption) {
    PictureFile file = export->file;
    file.subtitle = file.subtitle ? file.subtitle : buffer_text(caption);
    return file;
}

/* A time limit is for the computing: an answer that it cut short is still drawn. */
static Control *drawing_control(const ExportRequest *export) {
    export->control->deadline = 0;
    return export->control;
}

static void describe_grid(const Scenario *scenario, Buffer *caption) {
    buffer_printf(caption, "%d\u00D7%d, %s moves", scenario->layout.cols, scenario->layout.rows,
                  MOVE_RULE_CHOICES.names[scenario->rules.moves]);
}

static bool read_evaluation(const ExportRequest *export, EvaluateOptions *options, Error *error) {
    *options = (EvaluateOptions){.moves = export->scenario->rules.moves};
    settings_reset(&EVALUATION_SETTINGS, options);
    return args_settings(export->args, &ENGINE_SETTINGS, &options->engine, error) &&
           args_settings(export->args, &EVALUATION_SETTINGS, options, error);
}

static void describe_escorts(int count, Buffer *caption) {
    if (count > 1) {
        buffer_printf(caption, ", %d escorts", count);
    }
}

/* Evaluates the layout, and sums it up in `caption`. */
static Status evaluate(const ExportRequest *export, Evaluation *evaluation, Buffer *caption,
                       Error *error) {
    const Scenario *scenario = export->scenario;
    EvaluateOptions options;
    if (!read_evaluation(export, &options, error)) {
        return STATUS_INVALID;
    }
    Figures figures;
    const Status status = evaluator_figures(&scenario->layout, scenario->cost_ratio, options,
                                            export->control, evaluation, &figures, error);
    if (status != STATUS_OK) {
        return status;
    }
    describe_grid(scenario, caption);
    describe_escorts(options.escort_count, caption);
    if (evaluation->tally.unreachable > 0) {
        buffer_printf(caption, ": infeasible");
    } else if (!isnan(figures.erd)) {
        buffer_printf(caption, ": E[RD] %.2f steps", figures.erd);
        if (!evaluation->exact) {
            buffer_printf(caption, " \u00B1 %.2f, sampled", evaluation->ci95);
        }
        if (figures.unidimensional > 0) {
            buffer_printf(caption, " (%+.2f%%)", figures.increase_pct);
        }
    }
    buffer_printf(caption, ", cost %g of %d", figures.cost, figures.conveyors);
    return STATUS_OK;
}

Status subjects_layout(const ExportRequest *export, Error *error) {
    Evaluation *evaluation = alloc_array(1, sizeof *evaluation);
    Buffer caption = {0};
    Status status = STATUS_OK;
    if (!export->file.subtitle) {
        status = evaluate(export, evaluation, &caption, error);
    }
    if (status == STATUS_INVALID && !args_has(export->args, "engine") &&
        !args_has(export->args, "escort-count")) {
        describe_grid(export->scenario, &caption); /* a floor with no E[RD] can still be drawn */
        status = STATUS_OK;
    }
    if (status == STATUS_OK) {
        const PictureFile file = captioned(export, &caption);
        status = picture_write_layout(&file, export->scenario, drawing_control(export), error);
    }
    buffer_free(&caption);
    free(evaluation);
    return status;
}

Status subjects_heat_map(const ExportRequest *export, Error *error) {
    const Layout *layout = &export->scenario->layout;
    Evaluation *evaluation = alloc_array(1, sizeof *evaluation);
    Buffer caption = {0};
    Status status = evaluate(export, evaluation, &caption, error);
    if (status == STATUS_OK) {
        double values[MAX_CELLS];
        for (Cell cell = 0; cell < layout_cell_count(layout); cell++) {
            values[cell] = tally_erd(evaluation->per_cell[cell]);
        }
        const PictureHeatMap map = {
            .values = values,
            .unit = "E[RD] of a load in the cell (steps)",
            .decimals = max_int(layout->cols, layout->rows) <= 9 ? 2 : 1,
            .missing = evaluation->exact ? "not always retrievable" : "not sampled, or no plan",
        };
        const PictureFile file = captioned(export, &caption);
        status = picture_write_heat_map(&file, layout, &map, drawing_control(export), error);
    }
    buffer_free(&caption);
    free(evaluation);
    return status;
}

Status subjects_traffic(const ExportRequest *export, Error *error) {
    const Layout *layout = &export->scenario->layout;
    SimSettings settings = sim_defaults(layout);
    if (!args_settings(export->args, &SIM_SETTINGS, &settings, error)) {
        return STATUS_INVALID;
    }
    Experiment experiment;
    Status status = experiment_run(layout, &settings, NULL, export->control, &experiment, error);
    if (status != STATUS_OK) {
        return status;
    }
    Buffer caption = {0};
    buffer_printf(&caption, "%s controller, WIP %d, %d run%s of %d steps: %.0f",
                  CONTROLLER_CHOICES.names[settings.controller], settings.wip, experiment.runs,
                  plural(experiment.runs), settings.steps, experiment.retrievals.mean);
    if (experiment.runs > 1) {
        buffer_printf(&caption, " \u00B1 %.0f", experiment.retrievals.ci95);
    }
    buffer_printf(&caption, " retrievals a run");

    Layout floor = *layout; /* the whole south row is the way out, whatever the file marks */
    for (Cell cell = 0; cell < layout_cell_count(layout); cell++) {
        floor.output[cell] = false;
    }
    const PictureHeatMap map = {experiment.heat, "east-west moves out of the cell, in all runs", 0,
                                NULL};
    const PictureFile file = captioned(export, &caption);
    status = picture_write_heat_map(&file, &floor, &map, drawing_control(export), error);
    buffer_free(&caption);
    experiment_free(&experiment);
    return status;
}

typedef enum { AGAINST_COUNT, AGAINST_COST } Against;

/* The caller frees the points. With `claims_best`, an unproved row is marked as such. */
static PlotSeries trace_frontier(const Frontier *frontier, const char *name, bool claims_best,
                                 Against against, double cost_ratio) {
    PlotPoint *points = alloc_array((size_t)frontier->last + 1, sizeof *points);
    int count = 0;
    for (int cells = frontier->first; cells <= frontier->last; cells++) {
        if (frontier_has(frontier, cells)) {
            const Figures figures = frontier_figures(frontier, cells, cost_ratio);
            points[count++] =
                (PlotPoint){.x = against == AGAINST_COST ? figures.cost : cells,
                            .y = figures.increase_pct,
                            .unproved = claims_best && !frontier_is_optimal(frontier, cells)};
        }
    }
    return (PlotSeries){name, points, count};
}

static Status plot_design(const ExportRequest *export, const DesignRequest *request,
                          const Design *design, Against against, Error *error) {
    const double ratio = export->scenario->cost_ratio;
    const bool proved = design->best.settled >= design->best.last;
    PlotSeries series[3];
    int count = 0;
    if (request->method != DESIGN_GREEDY) {
        series[count++] = trace_frontier(&design->best, proved ? "best, proved" : "best found",
                                         true, against, ratio);
    }
    series[count++] = trace_frontier(&design->greedy, "greedy", false, against, ratio);
    series[count++] =
        trace_frontier(&design->hypothesis, "the paper's hypothesis", false, against, ratio);

    Buffer caption = {0};
    describe_grid(export->scenario, &caption);
    describe_escorts(request->escort_count, &caption);
    buffer_printf(&caption, ": baseline E[RD] %.2f steps", tally_erd(design->greedy.baseline));
    if (against == AGAINST_COST) {
        buffer_printf(&caption, ", cost ratio %g", ratio);
    }
    if (design->ended != STATUS_OK) {
        buffer_printf(&caption, "; the search was stopped early");
    }
    const Plot plot = {.x_label = against == AGAINST_COST ? "Cost (bidimensional cells)"
                                                          : "Unidimensional cells",
                       .y_label = "Increase in E[RD] (%)",
                       .series = series,
                       .series_count = count};
    const PictureFile file = captioned(export, &caption);
    const Status status = picture_write_plot(&file, &plot, drawing_control(export), error);
    for (int i = 0; i < count; i++) {
        free((void *)series[i].points);
    }
    buffer_free(&caption);
    return status;
}

/* An anytime search would run on and on, unless the user has set a limit or asked for none. */
static void limit_by_default(const ExportRequest *export, double seconds) {
    if (!args_has(export->args, "time-limit")) {
        export->control->deadline = clock_seconds() + seconds;
    }
}

Status subjects_trade_off(const ExportRequest *export, Error *error) {
    static const char *const axes[] = {[AGAINST_COUNT] = "count", [AGAINST_COST] = "cost"};
    const Layout *layout = &export->scenario->layout;
    DesignRequest request = {.moves = export->scenario->rules.moves};
    settings_reset(&DESIGN_SETTINGS, &request);
    int against = AGAINST_COUNT;
    if (!args_settings(export->args, &DESIGN_SETTINGS, &request, error) ||
        !args_choice(export->args, "against", (Choices){axes, COUNT_OF(axes)}, &against, error)) {
        return STATUS_INVALID;
    }
    if (!args_has(export->args, "method")) {
        request.method = design_suggest_method(layout, request.escort_count);
    }
    limit_by_default(export, DESIGN_SEARCH_SECONDS);
    Design design = {0};
    Status status = design_run(layout, &request, export->control, &design, error);
    if (status == STATUS_OK) {
        status = plot_design(export, &request, &design, (Against)against, error);
    }
    design_free(&design);
    return status;
}

static void describe_plan(const Scenario *scenario, const Plan *plan, Buffer *caption) {
    describe_grid(scenario, caption);
    buffer_printf(caption, "%s: %d step%s", scenario->rules.parallel ? " in parallel" : "",
                  plan->step_count, plural(plan->step_count));
}

static void describe_solution(const Scenario *scenario, const Solution *solution, Buffer *caption) {
    describe_plan(scenario, &solution->plan, caption);
    const long long value = score_value(solution->score, scenario->objective);
    if (scenario->objective == OBJECTIVE_FLOWTIME) {
        buffer_printf(caption, "; flowtime %lld", value);
    } else if (scenario->objective == OBJECTIVE_MOVES) {
        buffer_printf(caption, "; %lld load move%s", value, plural(value));
    } else if (scenario->objective == OBJECTIVE_SECONDS) {
        buffer_printf(caption, "; %s", objective_text(OBJECTIVE_SECONDS, value).text);
    }
    if (solution->optimal) {
        buffer_printf(caption, ", optimal");
    } else {
        buffer_printf(caption, ", not proved optimal (lower bound %s)",
                      objective_text(scenario->objective, solution->lower_bound).text);
    }
}

/* Reads the plan from its file, or else finds one. */
static Status obtain_plan(const ExportRequest *export, Plan *plan, Buffer *caption, Error *error) {
    const Scenario *scenario = export->scenario;
    const char *path = args_text(export->args, "plan");
    if (path) {
        const Status status = plan_file_open(path, scenario, plan, error);
        if (status == STATUS_OK) {
            Score score;
            const bool complete = plan_verify(scenario, plan, &score, NULL) == STATUS_OK;
            describe_plan(scenario, plan, caption);
            buffer_printf(caption, "%s", complete ? "" : ", unfinished");
        }
        return status;
    }
    if (scenario_find(scenario, CONTENT_REQUESTED, NULL) == 0) {
        return error_set(error, STATUS_INVALID,
                         "no load is requested, so there is no retrieval to draw; add --load C,R, "
                         "or mark a cell R");
    }
    EvaluateOptions options;
    if (!read_evaluation(export, &options, error)) {
        return STATUS_INVALID;
    }
    limit_by_default(export, PLAN_SECONDS);
    Solution solution;
    const Status status = planner_solve(scenario, &(PlanOptions){.engine = options.engine},
                                        export->control, &solution, error);
    if (status == STATUS_OK) {
        *plan = plan_copy(&solution.plan);
        describe_solution(scenario, &solution, caption);
        solution_free(&solution);
    }
    return status;
}

static Status write_retrieval(const ExportRequest *export, RetrievalForm form, Error *error) {
    Plan plan = {0};
    Buffer caption = {0};
    Status status = obtain_plan(export, &plan, &caption, error);
    if (status == STATUS_OK) {
        const PictureFile file = captioned(export, &caption);
        status = picture_write_retrieval(&file, export->scenario, &plan, form,
                                         drawing_control(export), error);
    }
    buffer_free(&caption);
    plan_free(&plan);
    return status;
}

Status subjects_storyboard(const ExportRequest *export, Error *error) {
    return write_retrieval(export, PICTURE_STORYBOARD, error);
}

Status subjects_animation(const ExportRequest *export, Error *error) {
    return write_retrieval(export, PICTURE_ANIMATION, error);
}
