#include "config.h"

#include "upbs/solve/planner.h"

#include <math.h>

#include "solve/lp/me.h"
#include "solve/lp/se.h"
#include "solve/lp/teg.h"
#include "solve/request.h"
#include "upbs/solve/search.h"

static bool weight_is_valid(double weight) {
    const double parts = weight * WEIGHT_PARTS;
    return weight >= 0 && weight <= MAX_WEIGHT && fabs(parts - round(parts)) <= 1e-9 * parts;
}

/* `finished` tells whether every requested load starts on an output, so that no engine need run. */
static Status choose(const Scenario *scenario, const PlanOptions *options, EngineUse use,
                     Engine *engine, bool *finished, Error *error) {
    const ScoreWeights weights = options->weights;
    if (!weight_is_valid(weights.makespan) || !weight_is_valid(weights.flowtime) ||
        !weight_is_valid(weights.moves)) {
        return error_set(error, STATUS_INVALID,
                         "a weight is out of range or too fine; give 0 to %d, with at most three "
                         "decimals",
                         MAX_WEIGHT);
    }
    if (scenario->objective == OBJECTIVE_SECONDS && !timing_known(&scenario->timing)) {
        return error_set(error, STATUS_INVALID,
                         "the objective seconds needs the cell size and the speed; set both");
    }
    const Status status = request_check(scenario, finished, error);
    if (status != STATUS_OK) {
        return status;
    }
    /* With nothing to move, any rule will do; auto then names the engine that takes any floor. */
    const EngineNeeds idle = {.cells = options->engine == ENGINE_AUTO ? MAX_CELLS : 0};
    EngineNeeds needs = *finished ? idle : engine_needs_of(scenario);
    needs.use = use;
    needs.weights = weights_given(weights);
    needs.path = options->path.count > 0;
    needs.seconds &= !needs.weights; /* they take the objective's place */
    return engine_choose(options->engine, needs, engine, error);
}

/* Each takes a scenario within its engine's scope, with a load still to retrieve. */
static const struct {
    Status (*plan)(const Scenario *, const PlanOptions *, Control *, Solution *, Error *);
    Status (*format)(const Scenario *, const PlanOptions *, Control *, Buffer *, Error *);
} ENGINES[] = {
    [ENGINE_LP] = {se_plan, se_format},
    [ENGINE_SEARCH] = {search_plan, NULL},
    [ENGINE_TEG] = {teg_solve, teg_format},
    [ENGINE_ME] = {me_solve, me_format},
};

Status planner_solve(const Scenario *scenario, const PlanOptions *options, Control *control,
                     Solution *solution, Error *error) {
    *solution = (Solution){0};
    Engine engine = ENGINE_AUTO;
    bool finished = false;
    Status status = choose(scenario, options, ENGINE_FOR_PLAN, &engine, &finished, error);
    if (status == STATUS_OK && finished) {
        solution->optimal = true;
    } else if (status == STATUS_OK) {
        status = ENGINES[engine].plan(scenario, options, control, solution, error);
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
    Engine engine = ENGINE_AUTO;
    bool finished = false;
    const Status status = choose(scenario, options, ENGINE_FOR_MODEL, &engine, &finished, error);
    if (status != STATUS_OK) {
        return status;
    }
    if (finished) {
        return error_set(error, STATUS_INVALID,
                         "there is no model to write, as every requested load is on an output; "
                         "request another");
    }
    return ENGINES[engine].format(scenario, options, control, text, error);
}
