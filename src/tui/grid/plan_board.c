#include "config.h"

#include "tui/grid/plan_board.h"

#include <stdio.h>

#include "tui/draw/panel.h"

void plan_board_paint(Board *board, const Playback *playback, double now) {
    const Layout *layout = &playback->scenario.layout;
    const PlaybackFrame frame = playback_frame(playback, now);
    board_init_position(board, layout, frame.position);
    board->slid = frame.slid;
    for (int r = 0; r < frame.sliding.count; r++) {
        const Run run = frame.sliding.runs[r];
        for (int i = 0; i < run_length(layout, run); i++) {
            board->tiles[run_load(layout, run, i)].slide = side_of(run_direction(layout, run));
        }
    }
    for (int i = 0; i < playback->replay.leg_count && playback->heading == 0; i++) {
        const Leg leg = playback->replay.legs[i];
        if (leg.step == playback->step - 1 &&
            playback->replay.position.content[leg.to] == CONTENT_ESCORT) {
            snprintf(board->tiles[leg.to].text, sizeof board->tiles[leg.to].text, "%c✓", leg.label);
        }
    }
}

void plan_board_add_arrows(Board *board, Step step) {
    for (int r = 0; r < step.count; r++) {
        const Run run = step.runs[r];
        for (int i = 0; i < run_length(board->layout, run); i++) {
            board->tiles[run_load(board->layout, run, i)].arrows =
                side_of(run_direction(board->layout, run));
        }
    }
}

static bool has_next_step(const Playback *playback) {
    return playback->has_plan && playback->step < playback->plan.step_count;
}

void plan_board_add_preview(Board *board, const Playback *playback) {
    if (has_next_step(playback) && playback->heading == 0) {
        plan_board_add_arrows(board, plan_step(&playback->plan, playback->step));
    }
}

void plan_board_add_route(Board *board, const Playback *playback, int skipped) {
    for (int i = 0; i < playback->replay.leg_count; i++) {
        const Leg leg = playback->replay.legs[i];
        if (leg.step >= skipped) {
            board->tiles[leg.from].route |= side_of(leg.direction);
            board->tiles[leg.to].route |= side_of(direction_opposite(leg.direction));
        }
    }
}

Cell plan_board_focus(const Playback *playback) {
    if (playback->plan.step_count == 0) {
        return NO_CELL;
    }
    const Step step = plan_step(&playback->plan, max_int(playback->step - 1, 0));
    return step.count > 0 ? step.runs[0].last : NO_CELL;
}

/* The next step is worded in full, on as many lines as it takes. The others are cut to one. */
StepList plan_board_list_steps(const Playback *playback, Canvas *canvas, Rect area) {
    const int count = playback->plan.step_count;
    const int first = clamp_int(playback->step - area.height / 3, 0, count - area.height / 2);
    StepList list = {.rows = area, .first = count > area.height ? first : 0};
    const int digits = snprintf(NULL, 0, "%d", count);
    const Rect margin = rect_cut_left(&area, digits + 3);
    Panel panel = panel_begin(canvas, area);
    Buffer words = {0};
    for (int index = list.first; index < count && panel.rest.height > 0; index++) {
        const int y = panel.rest.y;
        buffer_clear(&words);
        plan_describe_step(&playback->scenario.layout, plan_step(&playback->plan, index), &words);
        canvas_printf(canvas, margin.x + 2, y, ROLE_LABEL, "%*d", digits, index + 1);
        if (index == playback->step) {
            canvas_put(canvas, margin.x, y, U'›', ROLE_KEY);
            panel_scrolled_text(&panel, ROLE_STRONG, buffer_text(&words), 0);
            list.wrapped = panel.rest.y - y - 1;
        } else {
            canvas_text_within(canvas, area.x, panel_line(&panel).y, area.width,
                               index < playback->step ? ROLE_LABEL : ROLE_PLAIN,
                               buffer_text(&words));
        }
    }
    buffer_free(&words);
    list.rows.height = panel.rest.y - area.y;
    return list;
}
