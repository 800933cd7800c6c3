#include "config.h"

#include "tui/design/preview.h"

#include <math.h>
#include <stdio.h>

#include "tui/draw/board.h"
#include "tui/draw/panel.h"

enum { FIGURE_LINES = 4, FIGURES_WIDTH = 44 };

/* The most common axis in a block of cells, and whether an output is among them. */
static Axis sum_up(const Layout *layout, Rect block, bool *has_output) {
    int votes[AXIS_NONE + 1] = {0};
    Axis winner = AXIS_BOTH;
    for (int row = block.y; row < min_int(block.y + block.height, layout->rows); row++) {
        for (int col = block.x; col < min_int(block.x + block.width, layout->cols); col++) {
            const Cell cell = layout_cell(layout, col, row);
            const Axis axis = layout->axis[cell];
            votes[axis] += axis == AXIS_BOTH ? 1 : 3; /* or a thin corridor would vanish */
            winner = votes[axis] > votes[winner] ? axis : winner;
            *has_output = *has_output || layout->output[cell];
        }
    }
    return winner;
}

/* For a grid too large for a board, which would scroll: a character for a cell or for several. */
static void draw_miniature(const Layout *layout, Canvas *canvas, Rect area) {
    static const Glyph glyphs[] = {U'■', U'↔', U'↕', U'╱'};
    static const Role roles[] = {ROLE_SLAB, ROLE_RESTRICTED, ROLE_RESTRICTED, ROLE_RULE};
    const Rect room = rect_inset(area, 2, 1);
    if (room.width < 1 || room.height < 1) {
        return;
    }
    const int across = (layout->cols + room.width - 1) / room.width;
    const int down = (layout->rows + room.height - 1) / room.height;
    const int cols = (layout->cols + across - 1) / across;
    const int rows = (layout->rows + down - 1) / down;
    const int pitch = 2 * cols - 1 <= room.width ? 2 : 1;
    const int width = (cols - 1) * pitch + 1;
    const int left = room.x + (room.width - width) / 2;
    const int top = room.y + (room.height - rows) / 2;
    canvas_box(canvas, (Rect){left - 2, top - 1, width + 4, rows + 2}, ROLE_RULE,
               across * down > 1 ? "reduced" : NULL);
    for (int row = 0; row < rows; row++) {
        for (int col = 0; col < cols; col++) {
            bool has_output = false;
            const Axis axis =
                sum_up(layout, (Rect){col * across, row * down, across, down}, &has_output);
            canvas_put(canvas, left + col * pitch, top + rows - 1 - row,
                       has_output ? 'O' : glyphs[axis], has_output ? ROLE_OUTPUT : roles[axis]);
        }
    }
}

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
    BoardFrame frame = {0};
    board_frame_fit(&frame, layout, area, NO_CELL);
    if (frame.window.width < layout->cols || frame.window.height < layout->rows) {
        draw_miniature(layout, canvas, area);
        return;
    }
    Board board;
    board_init(&board, layout);
    if (designer_is_staged(designer, designer->curve)) {
        mark_stages(designer_curve(designer, designer->curve), designer->count, frame.tile, &board);
    }
    board_draw(&board, &frame, canvas, area);
}

/* How a layout stands against what is known of its count. */
static void draw_standing(const Frontier *best, int count, int64_t total, Panel *panel) {
    const int64_t bound = frontier_bound(best, count);
    if (total == bound) {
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
    const bool has_spare_line = panel->rest.height > FIGURE_LINES;
    panel_row(panel, "E[RD]", ROLE_STRONG, "%.2f steps %+7.2f%%", figures.erd,
              figures.increase_pct);
    if (has_spare_line) {
        panel_row(panel, "Throughput", ROLE_PLAIN, "%+.2f%%", figures.throughput_pct);
    }
    panel_row(panel, "Cost", ROLE_STRONG, "%g of %d %+7.2f%%", round(figures.cost * 100) / 100,
              figures.conveyors, figures.cost_pct);
    panel_row(panel, "Cost per throughput", ROLE_PLAIN, "%+.2f%%", figures.cost_per_throughput_pct);
    draw_standing(&designer->design.best, count, curve->rows[count].total, panel);
}

void preview_draw(const Designer *designer, Canvas *canvas, Rect area) {
    Layout layout;
    designer_selection(designer, &layout);
    Panel title = panel_begin(canvas, rect_cut_top(&area, 1));
    panel_heading(&title, "%s: %d cell%s", designer_curve_name(designer, designer->curve),
                  designer->count, plural(designer->count));
    const bool roomy = area.height - FIGURE_LINES > layout.rows + BOARD_FRAME_LINES;
    const Rect figures = rect_cut_bottom(&area, FIGURE_LINES + roomy);
    Panel panel =
        panel_begin(canvas, rect_inset(figures, max_int(figures.width - FIGURES_WIDTH, 0) / 2, 0));
    draw_figures(designer, &panel);
    draw_layout(designer, &layout, canvas, area);
}
