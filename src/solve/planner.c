#include "config.h"

#include "upbs/solve/planner.h"

#include "solve/choice.h"
#include "solve/lp/se.h"
#include "solve/request.h"
#include "upbs/solve/search.h"

static Engine choose_engine(const Scenario *scenario, Engine wanted) {
    if (wanted != ENGINE_AUTO) {
        return wanted;
    }
    const bool suits_lp =
        choice_lp_is_instant(&scenario->layout) && se_check_scenario(scenario, NULL) == STATUS_OK;
    return suits_lp ? ENGINE_LP : ENGINE_SEARCH;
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
    case ENGINE_SEARCH:
        return search_plan(scenario, options, control, solution, error);
    default:
        return error_set(error, STATUS_INVALID, "this engine is not built yet");
    }
}

Status planner_solve(const Scenario *scenario, const PlanOptions *options, Control *control,
                     Solution *solution, Error *error) {
    *solution = (Solution){0};
    const Engine engine = choose_engine(scenario, options->engine);
    bool finished = false;
    Status status = request_check(scenario, &finished, error);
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
    if (solution->optimal) {
        solution->lower_bound = score_value(solution->score, scenario->objective);
    }
    return STATUS_OK;
}
