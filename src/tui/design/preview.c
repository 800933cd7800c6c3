#include "config.h"

#include "tui/design/preview.h"

#include <math.h>
#include <stdio.h>

#include "tui/draw/board.h"
#include "tui/draw/panel.h"

enum { FIGURE_LINES = 4, FIGURES_WIDTH = 44 };

/* Numbers the cells by the stage at which they went in, where that leaves room for their axes. */
static void mark_stages(const Frontier *curve, int last, TileSize tile, Board *board) {
    for (int count = curve->first + 1; count <= last; count++) {
        board->cursor = frontier_added_cell(curve, count);
        char *text = board->tiles[board->cursor].text;
        if (snprintf(text, sizeof board->tiles[0].text, "%d", count - curve->first) >
            tile.width - 2) {
            *text = '\0';
        }
    }
}

static void draw_layout(const Designer *designer, const Layout *layout, Canvas *canvas, Rect area) {
    BoardFrame frame = {.zoom = ZOOM_WHOLE};
    board_frame_fit(&frame, layout, area, NO_CELL);
    Board board;
    board_init(&board, layout);
    if (design_curve_is_staged(&designer->request, designer->curve)) {
        mark_stages(designer_curve(designer, designer->curve), designer->count, frame.tile, &board);
    }
    board_draw(&board, &frame, canvas, area);
}

/* How a layout stands against what is known of its count. */
static void draw_standing(const Frontier *best, int count, int64_t total, Panel *panel) {
    const int64_t bound = frontier_bound(best, count);
    if (best->basis.estimated) {
        panel_row(panel, "Optimal", ROLE_PLAIN, "not known");
    } else if (total == bound && best->first > 0) {
        panel_row(panel, "Optimal", ROLE_GOOD, "proved, keeping %d cell%s", best->first,
                  plural(best->first));
    } else if (total == bound) {
        panel_row(panel, "Optimal", ROLE_GOOD, "yes, proved");
    } else if (total > best->rows[count].total) {
        panel_row(panel, "Optimal", ROLE_BAD, "no, best is %+.2f%%",
                  frontier_increase_pct(best, best->rows[count].total));
    } else {
        panel_row(panel, "Optimal", ROLE_PLAIN, "unproved, ≥ %.2f%%",
                  frontier_increase_pct(best, bound));
    }
}

static void draw_figures(const Designer *designer, Panel *panel) {
    const Frontier *curve = designer_curve(designer, designer->curve);
    const int count = designer->count;
    const Figures figures = frontier_figures(curve, count, designer->request.question.cost_ratio);
    const Pricing *pricing = &designer->request.question.pricing;
    const Measure measure = curve->basis.measure;
    const bool has_spare_line = panel->rest.height > FIGURE_LINES;
    const bool has_throughput = measure != MEASURE_LEAD_TIME;
    panel_row(panel, measure_label(measure), ROLE_STRONG, "%.2f %s %+7.2f%%",
              frontier_mean(curve, curve->rows[count].total), measure_unit(measure),
              figures.increase_pct);
    if (curve->basis.estimated && curve->rows[count].ci95 > 0) {
        panel_row(panel, "95% interval", ROLE_PLAIN, "± %.2f points", curve->rows[count].ci95);
    } else if (curve->basis.estimated && isnan(curve->rows[count].ci95)) {
        panel_row(panel, "95% interval", ROLE_LABEL, "not yet confirmed");
    }
    if (has_spare_line && has_throughput && !curve->basis.estimated) {
        panel_row(panel, "Throughput", ROLE_PLAIN, "%+.2f%%", figures.throughput_pct);
    }
    if (pricing_known(pricing)) {
        panel_row(panel, "Price", ROLE_STRONG, "%s %+7.2f%%",
                  pricing_text(pricing, figures.cost).text, figures.cost_pct);
        panel_row(panel, "Saving", ROLE_PLAIN, "%s", pricing_text(pricing, figures.saving).text);
    } else {
        panel_row(panel, "Cost", ROLE_STRONG, "%g of %d %+7.2f%%", round(figures.cost * 100) / 100,
                  figures.conveyors, figures.cost_pct);
    }
    if (!pricing_known(pricing) && has_throughput) {
        panel_row(panel, "Cost per throughput", ROLE_PLAIN, "%+.2f%%",
                  figures.cost_per_throughput_pct);
    }
    draw_standing(&designer->design.best, count, curve->rows[count].total, panel);
}

void preview_draw(const Designer *designer, Canvas *canvas, Rect area) {
    Layout layout;
    designer_selection(designer, &layout);
    Panel title = panel_begin(canvas, rect_cut_top(&area, 1));
    panel_heading(&title, "%s: %d cell%s", design_curve_name(&designer->request, designer->curve),
                  designer->count, plural(designer->count));
    const bool roomy = area.height - FIGURE_LINES > layout.rows + BOARD_FRAME_LINES;
    const Rect figures = rect_cut_bottom(&area, FIGURE_LINES + roomy);
    Panel panel =
        panel_begin(canvas, rect_inset(figures, max_int(figures.width - FIGURES_WIDTH, 0) / 2, 0));
    draw_figures(designer, &panel);
    draw_layout(designer, &layout, canvas, area);
}
