#include "config.h"

#include "tui/draw/board_frame.h"

enum { SCALE_COLUMNS = 3, SCALE_ROWS = 1 };

/* From the largest down. Odd sizes have a middle for the label and the route. */
static const TileSize SIZES[] = {
    {23, 11, 1, 1}, {19, 9, 1, 1}, {15, 7, 1, 1}, {11, 5, 1, 1}, {9, 4, 1, 1},
    {7, 3, 1, 1},   {7, 3, 0, 1},  {5, 2, 1, 1},  {5, 2, 0, 1},  {5, 1, 0, 1},
    {3, 1, 0, 1},   {3, 1, 0, 0},  {2, 1, 0, 0},
};

static int pitch_x(TileSize tile) {
    return tile.width + 2 * tile.margin + 1;
}

static int pitch_y(TileSize tile) {
    return tile.height + tile.wall_row;
}

int board_frame_pitch_x(const BoardFrame *frame) {
    return pitch_x(frame->tile);
}

int board_frame_pitch_y(const BoardFrame *frame) {
    return pitch_y(frame->tile);
}

static int cols_that_fit(TileSize tile, Rect area) {
    return (area.width - SCALE_COLUMNS - 1) / pitch_x(tile);
}

static int rows_that_fit(TileSize tile, Rect area) {
    return (area.height - SCALE_ROWS - 2 + tile.wall_row) / pitch_y(tile);
}

static TileSize choose_size(const Layout *layout, Rect area) {
    int i = 0;
    while (i < COUNT_OF(SIZES) - 1 && (cols_that_fit(SIZES[i], area) < layout->cols ||
                                       rows_that_fit(SIZES[i], area) < layout->rows)) {
        i++;
    }
    return SIZES[i];
}

/* Moves a window of `shown` out of `total` as little as keeps `focus` a cell from its edge. */
static int scroll_to(int first, int shown, int total, int focus) {
    if (focus >= 0) {
        const int edge = shown > 2;
        first = clamp_int(first, focus + edge - shown + 1, focus - edge);
    }
    return clamp_int(first, 0, total - shown);
}

void board_frame_fit(BoardFrame *frame, const Layout *layout, Rect area, Cell focus) {
    const TileSize tile = choose_size(layout, area);
    Rect *window = &frame->window;
    frame->tile = tile;
    frame->cols = layout->cols;
    frame->rows = layout->rows;
    window->width = clamp_int(cols_that_fit(tile, area), 1, layout->cols);
    window->height = clamp_int(rows_that_fit(tile, area), 1, layout->rows);
    window->x = scroll_to(window->x, window->width, layout->cols,
                          focus == NO_CELL ? -1 : layout_col(layout, focus));
    window->y = scroll_to(window->y, window->height, layout->rows,
                          focus == NO_CELL ? -1 : layout_row(layout, focus));
    const int width = window->width * pitch_x(tile) + 1;
    const int height = window->height * pitch_y(tile) + 2 - tile.wall_row;
    frame->walls = (Rect){area.x + SCALE_COLUMNS + (area.width - SCALE_COLUMNS - width) / 2,
                          area.y + (area.height - SCALE_ROWS - height) / 2, width, height};
}

Rect board_frame_extent(const Layout *layout, Rect area) {
    BoardFrame frame = {0};
    board_frame_fit(&frame, layout, area, NO_CELL);
    return (Rect){frame.walls.x - SCALE_COLUMNS, frame.walls.y, frame.walls.width + SCALE_COLUMNS,
                  frame.walls.height + SCALE_ROWS};
}

Rect board_frame_tile(const BoardFrame *frame, int col, int row) {
    const TileSize tile = frame->tile;
    const int from_top = frame->window.y + frame->window.height - 1 - row;
    return (Rect){frame->walls.x + 1 + tile.margin + (col - frame->window.x) * pitch_x(tile),
                  frame->walls.y + 1 + from_top * pitch_y(tile), tile.width, tile.height};
}

Cell board_frame_cell_at(const BoardFrame *frame, const Layout *layout, int x, int y) {
    const Rect inside = rect_inset(frame->walls, 1, 1);
    if (frame->cols != layout->cols || frame->rows != layout->rows ||
        !rect_contains(inside, x, y)) {
        return NO_CELL;
    }
    const Rect window = frame->window;
    return layout_cell(layout, window.x + (x - inside.x) / pitch_x(frame->tile),
                       window.y + window.height - 1 - (y - inside.y) / pitch_y(frame->tile));
}
