#include "config.h"

#include "solve/search/quest.h"

#include <assert.h>
#include <stdlib.h>

#include "upbs/base/alloc.h"
#include "upbs/solve/search.h"

enum { WORK_PER_CHECK = 1 << 14 };

static Content retrieved_content(Rules rules) {
    static const Content contents[] = {[AFTER_LEAVE] = CONTENT_ESCORT,
                                       [AFTER_CONTINUE] = CONTENT_LOAD,
                                       [AFTER_STAY] = CONTENT_PARKED};
    return rules.after == AFTER_LEAVE && rules.parallel ? CONTENT_LEAVING : contents[rules.after];
}

Quest *quest_new(const Scenario *scenario, const PlanOptions *options, Control *control) {
    Quest *quest = alloc_array(1, sizeof *quest);
    quest->scenario = scenario;
    quest->options = options;
    quest->control = control;
    quest->memory_cap = options->memory_cap ? options->memory_cap : SEARCH_MEMORY_CAP;
    quest->layout = scenario->layout;
    quest->retrieved = retrieved_content(scenario->rules);
    quest->best.engine = ENGINE_SEARCH;
    quest->cost = COST_NONE;
    quest->work_limit = INT64_MAX;
    position_begin(scenario, &quest->start);
    for (Cell cell = 0; cell < layout_cell_count(&scenario->layout); cell++) {
        const Content content = quest->start.content[cell];
        if (content == CONTENT_REQUESTED) {
            quest->loads[quest->load_count++] = cell;
        } else if (content == CONTENT_ESCORT || content == CONTENT_LEAVING) {
            quest->escorts[quest->escort_count++] = cell;
            quest->starts_leaving |= content == CONTENT_LEAVING;
        } else if (content == CONTENT_PARKED) {
            quest->layout.axis[cell] = AXIS_NONE;
        }
    }
    quest_keep_outputs(quest, scenario->layout.output);
    return quest;
}

void quest_free(Quest *quest) {
    solution_free(&quest->best);
    floor_free(&quest->floor);
    free(quest);
}

void quest_keep_outputs(Quest *quest, const bool *outputs) {
    for (Cell cell = 0; cell < layout_cell_count(&quest->layout); cell++) {
        quest->layout.output[cell] = outputs[cell] && quest->layout.axis[cell] != AXIS_NONE;
    }
    quest->output_count = layout_count_outputs(&quest->layout);
    floor_free(&quest->floor);
    quest->floor = floor_build(&quest->layout, quest->scenario->rules.moves);
}

static void announce(Quest *quest) {
    if (quest->cost == COST_NONE) {
        return;
    }
    assert(quest->best.lower_bound <= cost_first(quest->cost));
    quest->best.optimal = quest->best.lower_bound == cost_first(quest->cost);
    if (quest->options->improved) {
        quest->options->improved(&quest->best, quest->options->context);
    }
}

void quest_offer(Quest *quest, const Plan *plan) {
    Score score;
    const bool legal = plan_verify(quest->scenario, plan, &score, NULL) == STATUS_OK;
    assert(legal);
    const Cost cost = cost_of_score(score, quest->scenario->objective);
    if (legal && cost < quest->cost) {
        plan_free(&quest->best.plan);
        quest->best.plan = plan_copy(plan);
        quest->best.score = score;
        quest->cost = cost;
        announce(quest);
    }
}

void quest_raise_bound(Quest *quest, int64_t bound) {
    if (bound > quest->best.lower_bound) {
        quest->best.lower_bound = bound;
        announce(quest);
    }
}

void quest_settle(Quest *quest) {
    quest->settled = true;
    if (quest->cost != COST_NONE) {
        quest_raise_bound(quest, cost_first(quest->cost));
    }
}

bool quest_check(Quest *quest) {
    if (quest->stop == STATUS_OK) {
        quest->stop = control_check(quest->control, NULL);
    }
    quest->next_check = quest->stop == STATUS_OK ? quest->work + WORK_PER_CHECK : 0;
    return quest->stop == STATUS_OK;
}
