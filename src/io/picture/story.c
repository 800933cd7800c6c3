#include "config.h"

#include "io/picture/story.h"

#include <stdlib.h>

#include "io/picture/symbols.h"
#include "upbs/base/alloc.h"

/* Under this rule a retrieved load stays in view, with its label. */
static Scenario keeping_retrieved(const Scenario *scenario) {
    Scenario keeping = *scenario;
    keeping.rules.after = AFTER_STAY;
    return keeping;
}

void story_opening(const Scenario *scenario, Position *position) {
    const Scenario keeping = keeping_retrieved(scenario);
    position_begin(&keeping, position);
}

static void rewind_story(Story *story) {
    position_begin(story->scenario, &story->position);
    story_opening(story->scenario, &story->arrival);
}

void story_seek(Story *story, int step) {
    if (step < story->position.step) {
        rewind_story(story);
    }
    while (story->position.step < step) {
        const Step next = plan_step(story->plan, story->position.step);
        if (story->position.step == step - 1) {
            const Scenario keeping = keeping_retrieved(story->scenario);
            story->arrival = story->position;
            position_step(&keeping, &story->arrival, next.runs, next.count, NULL);
        }
        position_step(story->scenario, &story->position, next.runs, next.count, NULL);
    }
}

const Position *story_still(Story *story, int step) {
    story_seek(story, step);
    return step == story->plan->step_count ? &story->arrival : &story->position;
}

static void add_legs(Story *story, int *capacity, Run run) {
    const Layout *layout = &story->scenario->layout;
    for (int i = 0; i < run_length(layout, run); i++) {
        const Cell from = run_load(layout, run, i);
        if (story->position.content[from] == CONTENT_REQUESTED) {
            story->legs =
                alloc_reserve(story->legs, capacity, story->leg_count + 1, sizeof *story->legs);
            story->legs[story->leg_count++] =
                (Leg){story->position.step, from, run_load(layout, run, i - 1)};
        }
    }
}

Status story_read(Story *story, const Scenario *scenario, const Plan *plan, Error *error) {
    *story = (Story){.scenario = scenario, .plan = plan};
    const Status status = plan_replay(scenario, plan, plan->step_count, &story->position, error);
    if (status != STATUS_OK) {
        return status;
    }
    story->requests = scenario_find(scenario, CONTENT_REQUESTED, NULL);
    story->retrieved = story->requests - story->position.waiting;
    rewind_story(story);
    int capacity = 0;
    for (int index = 0; index < plan->step_count; index++) {
        story_seek(story, index);
        const Step step = plan_step(plan, index);
        for (int r = 0; r < step.count; r++) {
            add_legs(story, &capacity, step.runs[r]);
        }
    }
    return STATUS_OK;
}

void story_free(Story *story) {
    free(story->legs);
    story->legs = NULL;
}

Window story_widen(const Story *story, Window window, int step) {
    const Step runs = plan_step(story->plan, step);
    for (int r = 0; r < runs.count; r++) {
        window = window_with_cell(window, &story->scenario->layout, runs.runs[r].escort);
        window = window_with_cell(window, &story->scenario->layout, runs.runs[r].last);
    }
    return window;
}

static Spot centre_of(const FloorPicture *floor, Cell cell) {
    return area_centre(floor_cell(floor, cell));
}

void story_draw_route(Pen *pen, const FloorPicture *floor, const Story *story, int first, int end) {
    for (int i = 0; i < story->leg_count && story->legs[i].step < end; i++) {
        const Leg leg = story->legs[i];
        if (leg.step >= first) {
            const Spot from = centre_of(floor, leg.from);
            const double share = floor->layout->output[leg.to] ? 0.6 : 1; /* to an output's edge */
            pen_line(pen, from, spot_between(from, centre_of(floor, leg.to), share));
        }
    }
    symbols_stroke_route(pen, floor->side);
}

void story_draw_arrows(Pen *pen, const FloorPicture *floor, const Story *story, int step,
                       bool numbered) {
    const Step runs = plan_step(story->plan, step);
    for (int r = 0; r < runs.count; r++) {
        symbols_move(pen, centre_of(floor, runs.runs[r].last),
                     centre_of(floor, runs.runs[r].escort), floor->side, numbered);
    }
}

void story_draw_numbers(Pen *pen, const FloorPicture *floor, const Story *story, int step) {
    const Step runs = plan_step(story->plan, step);
    for (int r = 0; r < runs.count; r++) {
        symbols_move_number(pen, centre_of(floor, runs.runs[r].last),
                            centre_of(floor, runs.runs[r].escort), floor->side, step + 1);
    }
}

void story_describe_progress(const Story *story, Buffer *text) {
    const int done = story->requests - story->position.waiting;
    if (story->requests == 1) {
        buffer_printf(text, "%s", done ? "retrieved" : "not yet retrieved");
    } else {
        buffer_printf(text, "%d of %d retrieved", done, story->requests);
    }
}

void story_explain(Legend *legend, const Story *story) {
    floor_explain_contents(legend, story->scenario, story->retrieved > 0);
    floor_explain_layout(legend, &story->scenario->layout, true);
}
