/* E[RD] for each cell, as numbers on a heat map. */
#include "config.h"

#include <math.h>
#include <stdio.h>

#include "tui/grid/figures_panel.h"
#include "tui/grid/overlay.h"
#include "tui/grid/plan_panel.h"

Range overlay_range(const double *values, int count) {
    Range range = {INFINITY, -INFINITY};
    for (int i = 0; i < count; i++) {
        range = (Range){fmin(range.low, values[i]), fmax(range.high, values[i])};
    }
    return range;
}

Role overlay_heat(Range range, double value) {
    return role_heat(range.high > range.low ? (value - range.low) / (range.high - range.low) : 0);
}

Range overlay_cell_erds(const Layout *layout, const LayoutFigures *known, double *values) {
    for (Cell cell = 0; cell < layout_cell_count(layout); cell++) {
        values[cell] = known ? tally_erd(known->evaluation.per_cell[cell]) : NAN;
    }
    return overlay_range(values, layout_cell_count(layout));
}

void overlay_paint_erds(Board *board, const LayoutFigures *known, Range range) {
    for (Cell cell = 0; known && cell < layout_cell_count(board->layout); cell++) {
        const Tally tally = known->evaluation.per_cell[cell];
        Tile *tile = &board->tiles[cell];
        if (tally.unreachable > 0) {
            *tile = (Tile){.surface = ROLE_FAULT, .text = "✗"};
        } else if (tally.instances > 0) {
            tile->surface = overlay_heat(range, tally_erd(tally));
            snprintf(tile->text, sizeof tile->text, "%.2f", tally_erd(tally));
        } else {
            tile->surface = ROLE_PLAIN;
        }
    }
}

static void draw_stage(Workbench *bench, Canvas *canvas, Rect area) {
    const LayoutFigures *known = analysis_drawn_figures(&bench->analysis);
    double values[MAX_CELLS];
    Board board;
    board_init(&board, workbench_layout(bench));
    overlay_paint_erds(&board, known, overlay_cell_erds(board.layout, known, values));
    rect_cut_bottom(&area, area.height > VIEW_MIN_HEIGHT + 4);
    overlay_draw_board(bench, &board, canvas, area);
}

static void describe_cell(const Workbench *bench, const LayoutFigures *known, Panel *panel) {
    const Cell cell = workbench_cursor(bench);
    const Tally tally = known->evaluation.per_cell[cell];
    const CellName name = cell_name(workbench_layout(bench), cell);
    if (tally.unreachable > 0) {
        panel_row(panel, name.text, ROLE_BAD, "can trap a load");
    } else if (tally.instances > 0) {
        const double seconds = tally_erd(known->timed.per_cell[cell]) / MS_PER_SECOND;
        panel_row(panel, name.text, ROLE_STRONG,
                  isnan(seconds) ? "%.2f steps" : "%.2f steps, %.2f s", tally_erd(tally), seconds);
    } else if (!layout_is_storage(workbench_layout(bench), cell)) {
        panel_row(panel, name.text, ROLE_PLAIN, "not a storage cell");
    } else {
        panel_row(panel, name.text, ROLE_PLAIN,
                  known->evaluation.exact ? "an escort" : "not sampled");
    }
}

static void draw_panel(Workbench *bench, Panel *panel) {
    const LayoutFigures *known = analysis_drawn_figures(&bench->analysis);
    figures_panel_erd(bench, panel);
    figures_panel_brief(bench, panel);
    panel_line(panel);
    panel_heading(panel, "E[RD] for each cell");
    double values[MAX_CELLS];
    const Range range = overlay_cell_erds(workbench_layout(bench), known, values);
    if (known) {
        describe_cell(bench, known, panel);
    }
    if (range.low <= range.high) {
        overlay_draw_scale(panel, range, "");
    }
    const bool is_plain = analysis_drawn_topic(&bench->analysis) == TOPIC_FIGURES;
    panel_text(panel, ROLE_PLAIN, "The %ssteps to retrieve a load from each cell, %s.",
               is_plain || bench->analysis.escorts_at == ESCORTS_ANYWHERE ? "mean " : "",
               is_plain                                       ? "over every place for the escort"
               : bench->analysis.escorts_at == ESCORTS_MARKED ? "with the escorts where they stand"
                                                              : "over places for all the escorts");
    panel_line(panel);
    plan_panel_draw(bench, panel);
}

void overlay_draw_scale(Panel *panel, Range range, const char *unit) {
    char low[32];
    char high[32];
    snprintf(low, sizeof low, "%.2f%s", range.low, unit);
    snprintf(high, sizeof high, "%.2f%s", range.high, unit);
    panel_heat_scale(panel, low, high);
}

const Overlay ERD_OVERLAY = {draw_stage, draw_panel, false};
