#include "config.h"

#include "upbs/solve/planner.h"

#include <math.h>

#include "solve/choice.h"
#include "solve/lp/me.h"
#include "solve/lp/se.h"
#include "solve/lp/teg.h"
#include "solve/request.h"
#include "upbs/solve/search.h"

/* The engine named, or the one that the other options call for; else ENGINE_AUTO. */
static Engine engine_asked(const PlanOptions *options) {
    if (options->engine != ENGINE_AUTO) {
        return options->engine;
    }
    if (options->path.count > 0) {
        return ENGINE_ME;
    }
    return weights_given(options->weights) ? ENGINE_TEG : ENGINE_AUTO;
}

static bool weight_is_valid(double weight) {
    const double parts = weight * WEIGHT_PARTS;
    return weight >= 0 && weight <= MAX_WEIGHT && fabs(parts - round(parts)) <= 1e-9 * parts;
}

static Status check_request(const Scenario *scenario, const PlanOptions *options, bool *finished,
                            Error *error) {
    const Engine engine = engine_asked(options);
    const ScoreWeights weights = options->weights;
    if (!weight_is_valid(weights.makespan) || !weight_is_valid(weights.flowtime) ||
        !weight_is_valid(weights.moves)) {
        return error_set(error, STATUS_INVALID,
                         "a weight is out of range or too fine; give 0 to %d, with at most three "
                         "decimals",
                         MAX_WEIGHT);
    }
    if (weights_given(weights) && engine != ENGINE_TEG && engine != ENGINE_ME) {
        return error_set(error, STATUS_INVALID, "the engine %s takes no weights; use teg or me",
                         ENGINE_CHOICES.names[engine]);
    }
    if (options->path.count > 0 && engine != ENGINE_ME) {
        return error_set(error, STATUS_INVALID, "the engine %s takes no path; use me",
                         ENGINE_CHOICES.names[engine]);
    }
    return request_check(scenario, finished, error);
}

static Status plan_by_lp(const Scenario *scenario, Control *control, Solution *solution,
                         Error *error) {
    SeTrace trace;
    const Status status = se_trace_build(scenario, control, &trace, error);
    if (status == STATUS_OK) {
        *solution = (Solution){.plan = plan_copy(&trace.plan), .optimal = true};
        se_trace_free(&trace);
    }
    return status;
}

static Status run_engine(const Scenario *scenario, Engine engine, const PlanOptions *options,
                         Control *control, Solution *solution, Error *error) {
    switch (engine) {
    case ENGINE_LP:
        return plan_by_lp(scenario, control, solution, error);
    case ENGINE_TEG:
        return teg_solve(scenario, options, control, solution, error);
    case ENGINE_ME:
        return me_solve(scenario, options, control, solution, error);
    default:
        return search_plan(scenario, options, control, solution, error);
    }
}

Status planner_solve(const Scenario *scenario, const PlanOptions *options, Control *control,
                     Solution *solution, Error *error) {
    *solution = (Solution){0};
    Engine engine = engine_asked(options);
    if (engine == ENGINE_AUTO) {
        const bool suits_lp = choice_lp_is_instant(&scenario->layout) &&
                              se_check_scenario(scenario, NULL) == STATUS_OK;
        engine = suits_lp ? ENGINE_LP : ENGINE_SEARCH;
    }
    bool finished = false;
    Status status = check_request(scenario, options, &finished, error);
    if (status == STATUS_OK && finished) {
        solution->optimal = true;
    } else if (status == STATUS_OK) {
        status = run_engine(scenario, engine, options, control, solution, error);
    }
    if (status != STATUS_OK) {
        return status;
    }
    if (plan_verify(scenario, &solution->plan, &solution->score, error) != STATUS_OK) {
        solution_free(solution);
        return error_prefix(error, STATUS_FAILED,
                            "the engine %s made an illegal plan: ", ENGINE_CHOICES.names[engine]);
    }
    solution->engine = engine;
    if (solution->optimal && !weights_given(options->weights)) {
        solution->lower_bound = score_value(solution->score, scenario->objective);
    }
    return STATUS_OK;
}

Status planner_format_model(const Scenario *scenario, const PlanOptions *options, Control *control,
                            Buffer *text, Error *error) {
    Engine engine = engine_asked(options);
    if (engine == ENGINE_AUTO) {
        engine = se_check_scenario(scenario, NULL) == STATUS_OK ? ENGINE_LP : ENGINE_TEG;
    }
    bool finished = false;
    Status status = check_request(scenario, options, &finished, error);
    if (status != STATUS_OK) {
        return status;
    }
    if (finished) {
        return error_set(error, STATUS_INVALID,
                         "there is no model to write, as every requested load is on an output; "
                         "request another");
    }
    switch (engine) {
    case ENGINE_LP:
        status = se_check_scenario(scenario, error);
        return status == STATUS_OK ? se_format(scenario, control, text, error) : status;
    case ENGINE_TEG:
        return teg_format(scenario, options, control, text, error);
    case ENGINE_ME:
        return me_format(scenario, options, control, text, error);
    default:
        return error_set(error, STATUS_INVALID,
                         "the engine search has no model to write; use lp, teg or me");
    }
}
