#include "config.h"

#include "io/picture/story.h"

#include "io/picture/symbols.h"

const Position *story_still(PlanReplay *story, int step) {
    replay_seek(story, step);
    return step == story->plan->step_count ? &story->arrival : &story->position;
}

Window story_widen(const PlanReplay *story, Window window, int step) {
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

void story_draw_route(Pen *pen, const FloorPicture *floor, const PlanReplay *story, int first,
                      int end) {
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

void story_draw_arrows(Pen *pen, const FloorPicture *floor, const PlanReplay *story, int step,
                       bool numbered) {
    const Step runs = plan_step(story->plan, step);
    for (int r = 0; r < runs.count; r++) {
        symbols_move(pen, centre_of(floor, runs.runs[r].last),
                     centre_of(floor, runs.runs[r].escort), floor->side, numbered);
    }
}

void story_draw_numbers(Pen *pen, const FloorPicture *floor, const PlanReplay *story, int step) {
    const Step runs = plan_step(story->plan, step);
    for (int r = 0; r < runs.count; r++) {
        symbols_move_number(pen, centre_of(floor, runs.runs[r].last),
                            centre_of(floor, runs.runs[r].escort), floor->side, step + 1);
    }
}

void story_describe_progress(const PlanReplay *story, Buffer *text) {
    const int done = story->requests - story->position.waiting;
    if (story->requests == 1) {
        buffer_printf(text, "%s", done ? "retrieved" : "not yet retrieved");
    } else {
        buffer_printf(text, "%d of %d retrieved", done, story->requests);
    }
}

void story_explain(Legend *legend, const PlanReplay *story) {
    floor_explain_contents(legend, story->scenario, story->retrieved > 0);
    floor_explain_layout(legend, &story->scenario->layout, true);
}
