#include "config.h"

#include "solve/search/solver.h"

#include "solve/search/bound.h"
#include "solve/search/exact.h"
#include "solve/search/serial.h"
#include "upbs/solve/search.h"

static void explore(Quest *quest, Effort effort) {
    (void)effort;
    const Pieces pieces = {quest->loads, quest->load_count, quest->escorts, quest->escort_count};
    const Cost bound = bound_cost(quest, pieces, NULL);
    if (bound == COST_NONE) {
        quest_settle(quest);
        return;
    }
    quest_raise_bound(quest, cost_first(bound));
    serial_plan(quest);
    if (quest->stop != STATUS_OK) {
        return;
    }
    if (quest->load_count == 1 && quest->escort_count == 1 &&
        quest->start.content[quest->escorts[0]] == CONTENT_ESCORT) {
        quest_settle(quest);
        return;
    }
    exact_search(quest);
}

Status solver_run(const Scenario *scenario, const PlanOptions *options, Effort effort,
                  Control *control, Solution *solution, Error *error) {
    *solution = (Solution){0};
    if (scenario_find(scenario, CONTENT_REQUESTED, NULL) == 0) {
        return error_set(error, STATUS_INVALID, "no load is requested; mark one");
    }
    Quest *quest = quest_new(scenario, options, control);
    explore(quest, effort);
    Status status = STATUS_OK;
    if (quest->cost != COST_NONE) {
        *solution = quest->best;
        quest->best = (Solution){0};
    } else if (quest->settled) {
        status = error_set(error, STATUS_NO, "no plan exists");
    } else if (quest->stop != STATUS_OK) {
        status = control_check(control, error);
    } else {
        status = error_set(error, STATUS_LIMIT,
                           "no plan was found within the memory cap of %.4g MiB, though one may "
                           "exist; add an escort or request fewer loads",
                           (double)quest->memory_cap / (1 << 20));
    }
    quest_free(quest);
    return status;
}

Status search_plan(const Scenario *scenario, const PlanOptions *options, Control *control,
                   Solution *solution, Error *error) {
    return solver_run(scenario, options, (Effort){INT64_MAX, 1 << 24}, control, solution, error);
}
