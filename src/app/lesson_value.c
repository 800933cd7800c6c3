#include "config.h"

#include "upbs/app/lesson_value.h"

#include <math.h>
#include <stdio.h>
#include <string.h>

#include "upbs/sim/experiment.h"
#include "upbs/solve/evaluator.h"
#include "upbs/solve/planner.h"

enum { LESSON_RUNS = 5, LESSON_WIP = 3, MOST_ESCORTS = 8 };

static const char *const NAMES[] = {
    "erd",    "baseline", "increase",   "throughput", "total", "instances",
    "cost",   "saving",   "ratio",      "cells",      "steps", "moves",
    "greedy", "best",     "retrievals", "sacrifices",
};

static bool is_simulated(LessonValueKind kind) {
    return kind == VALUE_RETRIEVALS || kind == VALUE_SACRIFICES;
}

static bool is_designed(LessonValueKind kind) {
    return kind == VALUE_GREEDY || kind == VALUE_BEST;
}

static Status parse_argument(const char *word, LessonValue *figure, Error *error) {
    const bool takes_count = figure->kind <= VALUE_INSTANCES || is_designed(figure->kind);
    if (takes_count && word[0] >= '0' && word[0] <= '9') {
        return parse_int(word, 1, is_designed(figure->kind) ? MAX_CELLS : MOST_ESCORTS,
                         &figure->count, error);
    }
    return parse_choice(word, is_simulated(figure->kind) ? CONTROLLER_CHOICES : MOVE_RULE_CHOICES,
                        &figure->choice, error);
}

Status lesson_value_parse(const char *text, size_t length, LessonValue *figure, Error *error) {
    char words[64];
    snprintf(words, sizeof words, "%.*s", (int)(length < sizeof words ? length : sizeof words),
             text);
    char *rest = NULL;
    const char *word = strtok_r(words, " ", &rest);
    int kind = 0;
    Status status = parse_choice(word ? word : "", (Choices){NAMES, COUNT_OF(NAMES)}, &kind, error);
    *figure = (LessonValue){.kind = (LessonValueKind)kind, .choice = VALUE_AS_GIVEN};
    while (status == STATUS_OK && (word = strtok_r(NULL, " ", &rest)) != NULL) {
        status = parse_argument(word, figure, error);
    }
    if (status == STATUS_OK && is_designed(figure->kind) && figure->count == 0) {
        return error_set(error, STATUS_INVALID, "{%s} needs a count of cells, as in {%s 3}",
                         NAMES[kind], NAMES[kind]);
    }
    return status;
}

Status lesson_value_design(const Scenario *scenario, DesignMethod method, int count,
                           Control *control, Layout *layout, double *increase_pct, Error *error) {
    DesignRequest request;
    design_request_init(&request, scenario, method);
    Design design = {0};
    Status status = design_run(&request, control, &design, error);
    if (status == STATUS_OK && design.ended != STATUS_OK &&
        !(frontier_has(&design.best, count) && frontier_is_optimal(&design.best, count))) {
        status = error_set(error, design.ended, "the design was not finished; use a smaller grid");
    } else if (status == STATUS_OK && !frontier_has(&design.best, count)) {
        status = error_set(error, STATUS_NO,
                           "no such layout has %d unidimensional cells; the most is %d", count,
                           design.best.last);
    } else if (status == STATUS_OK) {
        frontier_layout(&design.best, count, layout);
        *increase_pct = frontier_figures(&design.best, count, scenario->cost_ratio).increase_pct;
    }
    design_free(&design);
    return status;
}

static Status evaluate(const Scenario *scenario, LessonValue figure, Control *control,
                       Quantity *quantity, Error *error) {
    const EvaluateOptions options =
        evaluate_options_of(scenario, ESCORTS_ANYWHERE, max_int(figure.count, 1));
    Evaluation evaluation;
    Figures figures;
    const Status status = evaluator_figures(&scenario->layout, scenario->cost_ratio, options,
                                            control, &evaluation, &figures, error);
    if (status != STATUS_OK) {
        return status;
    }
    const Quantity quantities[] = {
        [VALUE_ERD] = {figures.erd, 2, 0},
        [VALUE_BASELINE] = {figures.baseline_erd, 2, 0},
        [VALUE_INCREASE] = {figures.increase_pct, 2, 0},
        [VALUE_THROUGHPUT] = {figures.throughput_pct, 2, 0},
        [VALUE_TOTAL] = {(double)evaluation.tally.total, 0, 0},
        [VALUE_INSTANCES] = {(double)evaluation.tally.instances, 0, 0},
        [VALUE_COST] = {figures.cost, 1, 0},
        [VALUE_SAVING] = {figures.saving, 1, 0},
        [VALUE_RATIO] = {scenario->cost_ratio * 100, 0, 0},
        [VALUE_CELLS] = {figures.conveyors, 0, 0},
    };
    *quantity = quantities[figure.kind];
    if (!evaluation.exact || isnan(quantity->value)) {
        return error_set(error, STATUS_NO, "the layout is %s; choose another",
                         evaluation.exact ? "infeasible" : "too large for an exact figure");
    }
    return STATUS_OK;
}

static Status plan(const Scenario *scenario, LessonValue figure, Control *control,
                   Quantity *quantity, Error *error) {
    Solution solution = {0};
    Status status = planner_solve(scenario, &(PlanOptions){0}, control, &solution, error);
    if (status == STATUS_OK && !solution.optimal) {
        status = error_set(error, STATUS_LIMIT, "no plan was proved optimal; use a smaller case");
    }
    const Score score = solution.score;
    *quantity =
        (Quantity){(double)(figure.kind == VALUE_STEPS ? score.makespan : score.moves), 0, 0};
    solution_free(&solution);
    return status;
}

SimSettings lesson_value_sim_settings(const Layout *layout, ControllerKind controller) {
    SimSettings settings = sim_defaults(layout);
    settings.controller = controller;
    settings.wip = min_int(settings.wip, LESSON_WIP);
    settings.runs = LESSON_RUNS;
    return settings;
}

static Status simulate(const Scenario *scenario, LessonValue figure, Control *control,
                       Quantity *quantity, Error *error) {
    const SimSettings settings = lesson_value_sim_settings(
        &scenario->layout,
        figure.choice == VALUE_AS_GIVEN ? CONTROLLER_SACRIFICE : (ControllerKind)figure.choice);
    Experiment result;
    const Status status =
        experiment_run(&scenario->layout, &settings, NULL, control, &result, error);
    if (status == STATUS_OK) {
        const Estimate estimate =
            figure.kind == VALUE_RETRIEVALS ? result.retrievals : result.sacrifices;
        *quantity = (Quantity){estimate.mean, 0, estimate.ci95};
        experiment_free(&result);
    }
    return status;
}

Status lesson_value_compute(const Scenario *scenario, LessonValue figure, Control *control,
                            Quantity *quantity, Error *error) {
    if (is_simulated(figure.kind)) {
        return simulate(scenario, figure, control, quantity, error);
    }
    Scenario asked = *scenario;
    if (figure.choice != VALUE_AS_GIVEN) {
        asked.rules.moves = (MoveRule)figure.choice;
    }
    if (is_designed(figure.kind)) {
        Layout layout;
        *quantity = (Quantity){.decimals = 2};
        return lesson_value_design(&asked, figure.kind == VALUE_BEST ? DESIGN_EXACT : DESIGN_GREEDY,
                                   figure.count, control, &layout, &quantity->value, error);
    }
    return (figure.kind >= VALUE_STEPS ? plan : evaluate)(&asked, figure, control, quantity, error);
}

static Status fill_one(const Scenario *scenario, const char *name, size_t length, Control *control,
                       Buffer *filled, Error *error) {
    LessonValue figure;
    Quantity quantity = {0};
    Status status = lesson_value_parse(name, length, &figure, error);
    if (status == STATUS_OK && scenario) {
        status = lesson_value_compute(scenario, figure, control, &quantity, error);
        buffer_printf(filled, "%.*f", quantity.decimals, quantity.value);
    }
    if (quantity.ci95 > 0) {
        buffer_printf(filled, "\u00A0±\u00A0%.*f", quantity.decimals, quantity.ci95);
    }
    return status == STATUS_OK
               ? status
               : error_prefix(error, status, "{%.*s}: ", min_int((int)length, 40), name);
}

Status lesson_value_fill(const Scenario *scenario, const char *text, Control *control,
                         Buffer *filled, Error *error) {
    Status status = STATUS_OK;
    while (*text && status == STATUS_OK) {
        const bool is_brace = strncmp(text, "{{", 2) == 0;
        if (*text != '{' || is_brace) {
            const size_t length = is_brace ? 1 : strcspn(text, "{");
            if (filled) {
                buffer_append(filled, text, length);
            }
            text += length + is_brace;
            continue;
        }
        const size_t length = strcspn(++text, "}");
        if (!text[length]) {
            return error_set(error, STATUS_INVALID,
                             "a '{' is never closed; add '}', or write '{{'");
        }
        status = fill_one(scenario, text, length, control, filled, error);
        text += length + 1;
    }
    return status;
}
