#include "config.h"

#include "upbs/app/playback.h"

#include <math.h>
#include <stdlib.h>

#include "upbs/base/alloc.h"

enum { USUAL_SPEED = 3 };

#define FRAME_SECONDS 0.02
#define LONGEST_SLIDE_SECONDS 0.22

static const double STEPS_PER_SECOND[] = {0.25, 0.5, 1, 2, 4, 8, 16, 32, 64};

void playback_reset(Playback *playback, const Scenario *scenario) {
    const int speed = playback->speed;
    playback_free(playback);
    playback->speed = speed;
    playback->scenario = *scenario;
    position_begin(scenario, &playback->position);
}

static void add_legs(Playback *playback, const Position *position, Step step) {
    const Layout *layout = &playback->scenario.layout;
    for (int r = 0; r < step.count; r++) {
        for (int i = 0; i < run_length(layout, step.runs[r]); i++) {
            const Cell cell = run_load(layout, step.runs[r], i);
            if (position->content[cell] == CONTENT_REQUESTED) {
                playback->legs = alloc_reserve(playback->legs, &playback->leg_capacity,
                                               playback->leg_count + 1, sizeof(Leg));
                playback->legs[playback->leg_count++] =
                    (Leg){position->step, cell, run_direction(layout, step.runs[r])};
            }
        }
    }
}

static bool advance(const Scenario *scenario, const Plan *plan, Position *position) {
    const Step step = plan_step(plan, position->step);
    return position_step(scenario, position, step.runs, step.count, NULL) == STATUS_OK;
}

static void seek(Playback *playback, int step) {
    playback->step = clamp_int(step, 0, playback->plan.step_count);
    if (playback->position.step > playback->step) {
        position_begin(&playback->scenario, &playback->position);
    }
    while (playback->position.step < playback->step) {
        playback->before = playback->position;
        advance(&playback->scenario, &playback->plan, &playback->position);
    }
}

void playback_load(Playback *playback, const Plan *plan) {
    plan_truncate(&playback->plan, 0);
    playback->leg_count = 0;
    position_begin(&playback->scenario, &playback->position);
    for (Position next = playback->position;
         next.step < plan->step_count && advance(&playback->scenario, plan, &next);
         playback->position = next) {
        const Step step = plan_step(plan, playback->position.step);
        add_legs(playback, &playback->position, step);
        plan_add_step(&playback->plan, step.runs, step.count);
    }
    playback->score = playback->position.score;
    playback->has_plan = true;
    playback->heading = 0;
    position_begin(&playback->scenario, &playback->position);
    seek(playback, playback->step);
}

static void move_to(Playback *playback, int step, double now) {
    if (!playback->has_plan) {
        playback->step = max_int(step, 0);
        return;
    }
    const int old = playback->step;
    seek(playback, step);
    playback->heading = abs(playback->step - old) == 1 ? playback->step - old : 0;
    playback->moved = now;
}

void playback_go(Playback *playback, int step, double now) {
    playback->playing = false;
    move_to(playback, step, now);
}

bool playback_at_end(const Playback *playback) {
    return playback->has_plan && playback->step == playback->plan.step_count;
}

void playback_toggle(Playback *playback, double now) {
    playback->playing = !playback->playing;
    if (playback->playing && playback->has_plan) {
        move_to(playback, playback_at_end(playback) ? 0 : playback->step + 1, now);
    }
}

void playback_change_speed(Playback *playback, int notches) {
    playback->speed = clamp_int(playback->speed + notches, -USUAL_SPEED,
                                COUNT_OF(STEPS_PER_SECOND) - 1 - USUAL_SPEED);
}

double playback_steps_per_second(const Playback *playback) {
    return STEPS_PER_SECOND[USUAL_SPEED + playback->speed];
}

/* Even at speed, the loads rest a moment between steps. */
static double slide_seconds(const Playback *playback) {
    return fmin(LONGEST_SLIDE_SECONDS, 0.7 / playback_steps_per_second(playback));
}

double playback_update(Playback *playback, double now) {
    const double beat = 1 / playback_steps_per_second(playback);
    if (playback->playing && playback->has_plan && now >= playback->moved + beat) {
        move_to(playback, playback->step + 1, now);
    }
    playback->playing = playback->playing && !playback_at_end(playback);
    if (now >= playback->moved + slide_seconds(playback)) {
        playback->heading = 0;
    }
    const double next_step =
        playback->playing && playback->has_plan ? playback->moved + beat - now : INFINITY;
    return playback->heading != 0 ? fmin(FRAME_SECONDS, next_step) : next_step;
}

Motion playback_motion(const Playback *playback, double now) {
    if (playback->heading == 0) {
        return (Motion){.position = &playback->position};
    }
    const double share = fmax(0, fmin((now - playback->moved) / slide_seconds(playback), 1));
    const double eased = share * share * (3 - 2 * share);
    if (playback->heading > 0) {
        return (Motion){&playback->before, plan_step(&playback->plan, playback->step - 1), eased};
    }
    return (Motion){&playback->position, plan_step(&playback->plan, playback->step), 1 - eased};
}

void playback_adopt(const Playback *playback, Scenario *scenario) {
    *scenario = playback->scenario;
    for (Cell cell = 0; cell < layout_cell_count(&scenario->layout); cell++) {
        const Content content = playback->position.content[cell];
        scenario->start[cell] = content == CONTENT_LEAVING  ? CONTENT_ESCORT
                                : content == CONTENT_PARKED ? CONTENT_LOAD
                                                            : content;
    }
}

void playback_free(Playback *playback) {
    plan_free(&playback->plan);
    free(playback->legs);
    *playback = (Playback){0};
}
