#include "config.h"

#include "upbs/model/replay.h"

#include <stdlib.h>

#include "upbs/base/alloc.h"
#include "upbs/model/motion.h"

void replay_opening(const Scenario *scenario, Position *position) {
    Scenario keeping = *scenario;
    keeping.rules.after = AFTER_STAY;
    position_begin(&keeping, position);
}

static void go_to_start(PlanReplay *replay) {
    position_begin(replay->scenario, &replay->position);
    replay_opening(replay->scenario, &replay->arrival);
}

static void add_legs(PlanReplay *replay, const Motion *motion) {
    const Position *position = &motion->position;
    for (int i = 0; i < motion->event_count; i++) {
        const FloorEvent move = motion->events[i];
        if (position->content[move.cell] == CONTENT_REQUESTED) {
            const Direction direction =
                run_direction(&replay->scenario->layout, (Run){move.cell, move.from});
            replay->legs = alloc_reserve(replay->legs, &replay->leg_capacity, replay->leg_count + 1,
                                         sizeof(Leg));
            replay->legs[replay->leg_count++] =
                (Leg){position->step, move.from, move.cell, direction, position->label[move.cell]};
        }
    }
}

Status replay_read(PlanReplay *replay, const Scenario *scenario, const Plan *plan, Error *error) {
    replay->scenario = scenario;
    replay->plan = plan;
    replay->leg_count = 0;
    Motion *motion = alloc_array(1, sizeof *motion);
    Position *position = &motion->position;
    motion_begin(motion, scenario);
    Status status = STATUS_OK;
    while (status == STATUS_OK && position->step < plan->step_count) {
        const Step step = plan_step(plan, position->step);
        motion->event_count = 0;
        status = motion_slide(motion, &scenario->layout, scenario->rules, step, error);
        if (status == STATUS_OK) {
            add_legs(replay, motion);
            position_settle(scenario, scenario->rules.after, position, step);
        } else {
            error_prefix(error, status, "step %d: ", position->step + 1);
        }
    }
    replay->legal_steps = position->step;
    replay->score = position->score;
    replay->requests = scenario_find(scenario, CONTENT_REQUESTED, NULL);
    replay->retrieved = replay->requests - position->waiting;
    motion_free(motion);
    free(motion);
    go_to_start(replay);
    return status;
}

void replay_seek(PlanReplay *replay, int step) {
    const Scenario *scenario = replay->scenario;
    Position *position = &replay->position;
    if (step < position->step) {
        go_to_start(replay);
    }
    while (position->step < step) {
        const Step next = plan_step(replay->plan, position->step);
        if (position->step == step - 1) {
            replay->before = *position;
            replay->arrival = *position;
            position_slide(&scenario->layout, scenario->rules, &replay->arrival, next, NULL);
            position_settle(scenario, AFTER_STAY, &replay->arrival, next);
        }
        position_step(scenario, position, next.runs, next.count, NULL);
    }
}

void replay_free(PlanReplay *replay) {
    free(replay->legs);
    replay->legs = NULL;
    replay->leg_count = 0;
    replay->leg_capacity = 0;
}
