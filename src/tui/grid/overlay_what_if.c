/* What each cell's other axes would do to E[RD]. */
#include "config.h"

#include <math.h>
#include <stdio.h>

#include "tui/grid/figures_panel.h"
#include "tui/grid/overlay.h"
#include "tui/grid/plan_panel.h"

enum { OTHER_AXES = 2, FULL_TEXT_WIDTH = 7 };

static const char *const AXIS_SIGNS[] = {"B", "↔", "↕"};

static Axis other_axis(Axis axis, int index) {
    return (Axis)(index + (index >= (int)axis));
}

static bool is_feasible(const WhatIf *what_if) {
    return what_if->present.unreachable == 0;
}

/* The change in percent; the new E[RD] if there is none to compare with; NAN if infeasible. */
static double effect(const WhatIf *what_if, Cell cell, Axis axis) {
    const double erd = tally_erd(what_if->changed[cell][axis]);
    return is_feasible(what_if) ? (erd / tally_erd(what_if->present) - 1) * 100 : erd;
}

static Range best_effects(const Layout *layout, const WhatIf *what_if, double *best) {
    for (Cell cell = 0; cell < layout_cell_count(layout); cell++) {
        const Axis axis = layout->axis[cell];
        best[cell] = axis == AXIS_NONE ? NAN
                                       : fmin(effect(what_if, cell, other_axis(axis, 0)),
                                              effect(what_if, cell, other_axis(axis, 1)));
    }
    return overlay_range(best, layout_cell_count(layout));
}

static void word_effect(const WhatIf *what_if, const char *sign, double value, char *text,
                        size_t size) {
    if (isnan(value)) {
        snprintf(text, size, "%s%s", sign, sign[0] ? "   ✗ " : "✗");
    } else {
        snprintf(text, size, is_feasible(what_if) ? "%s%+*.*f" : "%s%*.*f", sign, sign[0] ? 5 : 0,
                 fabs(value) < 99.9, value);
    }
}

static void paint(Board *board, const WhatIf *what_if, TileSize size) {
    double best[MAX_CELLS] = {0};
    const Range range = best_effects(board->layout, what_if, best);
    for (Cell cell = 0; cell < layout_cell_count(board->layout); cell++) {
        const Axis axis = board->layout->axis[cell];
        Tile *tile = &board->tiles[cell];
        if (axis == AXIS_NONE) {
            continue;
        }
        tile->surface = cell == what_if->best_cell ? ROLE_SELECTED
                        : isnan(best[cell])        ? ROLE_FAULT
                                                   : overlay_heat(range, best[cell]);
        if (size.width < FULL_TEXT_WIDTH) {
            word_effect(what_if, "", best[cell], tile->text, sizeof tile->text);
            continue;
        }
        char *const lines[OTHER_AXES] = {tile->text, tile->note};
        for (int i = 0; i < OTHER_AXES; i++) {
            const Axis other = other_axis(axis, i);
            word_effect(what_if, AXIS_SIGNS[other], effect(what_if, cell, other), lines[i],
                        sizeof tile->text);
        }
    }
}

static void draw_stage(Workbench *bench, Canvas *canvas, Rect area) {
    const WhatIf *what_if = analysis_what_if(&bench->analysis);
    Board board;
    board_init(&board, workbench_layout(bench));
    rect_cut_bottom(&area, area.height > VIEW_MIN_HEIGHT + 4);
    if (what_if) {
        board_frame_fit(&bench->frame, board.layout, area, NO_CELL);
        paint(&board, what_if, bench->frame.tile);
    }
    overlay_draw_board(bench, &board, canvas, area);
}

static void describe_cell(const Layout *layout, const WhatIf *what_if, Cell cell, Panel *panel) {
    static const char *const names[] = {"both axes", "east-west", "north-south"};
    for (int i = 0; i < OTHER_AXES && layout->axis[cell] != AXIS_NONE; i++) {
        const Axis axis = other_axis(layout->axis[cell], i);
        const double erd = tally_erd(what_if->changed[cell][axis]);
        char label[64];
        snprintf(label, sizeof label, "%s %s", cell_name(layout, cell).text, names[axis]);
        if (isnan(erd)) {
            panel_row(panel, label, ROLE_BAD, "infeasible");
        } else if (is_feasible(what_if)) {
            panel_row(panel, label, ROLE_STRONG, "%.2f %+7.2f%%", erd, effect(what_if, cell, axis));
        } else {
            panel_row(panel, label, ROLE_STRONG, "%.2f steps", erd);
        }
    }
}

static void draw_panel(Workbench *bench, Panel *panel) {
    const Layout *layout = workbench_layout(bench);
    const WhatIf *what_if = analysis_what_if(&bench->analysis);
    figures_panel_erd(bench, panel);
    figures_panel_brief(bench, panel);
    panel_line(panel);
    panel_heading(panel, "What if");
    if (!what_if) {
        figures_panel_waiting(&bench->analysis, TOPIC_WHAT_IF, panel);
        return;
    }
    describe_cell(layout, what_if, workbench_cursor(bench), panel);
    double best[MAX_CELLS] = {0};
    const Range range = best_effects(layout, what_if, best);
    if (range.low <= range.high) {
        overlay_draw_scale(panel, range, is_feasible(what_if) ? "%" : "");
    }
    panel_text(panel, ROLE_PLAIN, "%s if a cell had %s; ✗ is infeasible.",
               is_feasible(what_if) ? "The % change in E[RD]" : "E[RD]",
               bench->frame.tile.width < FULL_TEXT_WIDTH ? "its best other axis" : "another axis");
    if (what_if->best_cell != NO_CELL) {
        panel_text(panel, ROLE_GOOD, "`b` applies the best: %s %s.",
                   cell_name(layout, what_if->best_cell).text, axis_phrase(what_if->best_axis));
    }
    panel_line(panel);
    plan_panel_draw(bench, panel);
}

const Overlay WHAT_IF_OVERLAY = {draw_stage, draw_panel, false};
