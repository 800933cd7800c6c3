#include "config.h"

#include "tui/draw/walls.h"

typedef struct {
    const Layout *layout;
    const BoardFrame *frame;
    Canvas *canvas;
} Maze;

static bool is_conveyor(const Layout *layout, int col, int row) {
    return col >= 0 && col < layout->cols && row >= 0 && row < layout->rows &&
           layout->axis[layout_cell(layout, col, row)] != AXIS_NONE;
}

/* On the WEST or SOUTH side of a cell, which may lie just outside the grid. */
static bool has_wall(const Layout *layout, int col, int row, Direction side) {
    const bool here = is_conveyor(layout, col, row);
    const bool there = is_conveyor(layout, col - (side == WEST), row - (side == SOUTH));
    if (here && there) {
        return layout_link(layout, layout_cell(layout, col, row), side) == NO_CELL;
    }
    return here || there;
}

/* The column of a cell's west wall, and the row of its south wall. */
static int west_line(const BoardFrame *frame, int col) {
    return board_frame_tile(frame, col, 0).x - frame->tile.margin - 1;
}

static int south_line(const BoardFrame *frame, int row) {
    const bool is_top = row == frame->window.y + frame->window.height;
    return is_top ? frame->walls.y : board_frame_tile(frame, 0, row).y + frame->tile.height;
}

/* The walls that meet at a cell's south-west corner, as a bit for each direction. */
static int arms_at(const Layout *layout, int col, int row) {
    return has_wall(layout, col, row, SOUTH) << EAST | has_wall(layout, col, row, WEST) << NORTH |
           has_wall(layout, col - 1, row, SOUTH) << WEST |
           has_wall(layout, col, row - 1, WEST) << SOUTH;
}

static Glyph joint(int arms) {
    return U" ╺╹┗╸━┛┻╻┏┃┣┓┳┫╋"[arms];
}

static Rect south_edge(const BoardFrame *frame, int col, int row) {
    return (Rect){west_line(frame, col) + 1, south_line(frame, row), board_frame_pitch_x(frame) - 1,
                  1};
}

static Rect west_edge(const BoardFrame *frame, int col, int row) {
    return (Rect){west_line(frame, col), board_frame_tile(frame, col, row).y, 1,
                  frame->tile.height};
}

/* A dotted edge says that the grid goes on past it. */
static void draw_lines(const Maze *maze) {
    const BoardFrame *frame = maze->frame;
    const Rect window = frame->window;
    const int east = window.x + window.width;
    const int north = window.y + window.height;
    for (int row = window.y; row <= north; row++) {
        const bool outer_row = row == window.y || row == north;
        for (int col = window.x; col <= east; col++) {
            const bool outer_col = col == window.x || col == east;
            if (row < north && has_wall(maze->layout, col, row, WEST)) {
                canvas_fill(maze->canvas, west_edge(frame, col, row), U'┃', ROLE_WALL);
            } else if (row < north && outer_col && is_conveyor(maze->layout, col, row)) {
                canvas_fill(maze->canvas, west_edge(frame, col, row), U'┊', ROLE_RULE);
            }
            if (!frame->tile.wall_row && !outer_row) {
                continue;
            }
            if (col < east && has_wall(maze->layout, col, row, SOUTH)) {
                canvas_fill(maze->canvas, south_edge(frame, col, row), U'━', ROLE_WALL);
            } else if (col < east && outer_row && is_conveyor(maze->layout, col, row)) {
                canvas_fill(maze->canvas, south_edge(frame, col, row), U'·', ROLE_RULE);
            }
            canvas_put(maze->canvas, west_line(frame, col), south_line(frame, row),
                       joint(arms_at(maze->layout, col, row)), ROLE_WALL);
        }
    }
}

static Glyph cursor_corner(const Layout *layout, int col, int row, int east, int north) {
    const Glyph wall = joint(arms_at(layout, col + east, row + north));
    if (wall == U'┃' || wall == U'━') {
        return wall == U'┃' ? U"┠┨"[east] : U"┷┯"[north];
    }
    const bool is_bend_or_fork = wall != ' ' && wall < U'╸';
    const int heavy =
        has_wall(layout, col, row + north, SOUTH) | has_wall(layout, col + east, row, WEST) << 1;
    return is_bend_or_fork ? wall : U"╰┕┖╯┙┚╭┍┎╮┑┒"[(2 * north + east) * 3 + heavy];
}

/* A box that leaves the walls showing; or brackets where there is no row for one. */
static void draw_cursor(const Maze *maze, int col, int row) {
    const BoardFrame *frame = maze->frame;
    const bool brackets = !frame->tile.wall_row || maze->canvas->ascii;
    for (int far = 0; far <= 1; far++) {
        if (brackets || !has_wall(maze->layout, col + far, row, WEST)) {
            canvas_fill(maze->canvas, west_edge(frame, col + far, row),
                        brackets ? U"[]"[far] : U'│', ROLE_CURSOR);
        }
        if (!brackets && !has_wall(maze->layout, col, row + far, SOUTH)) {
            canvas_fill(maze->canvas, south_edge(frame, col, row + far), U'─', ROLE_CURSOR);
        }
        for (int east = 0; east <= 1 && !brackets; east++) {
            canvas_put(maze->canvas, west_line(frame, col + east), south_line(frame, row + far),
                       cursor_corner(maze->layout, col, row, east, far), ROLE_CURSOR);
        }
    }
}

static void draw_scales(const Maze *maze, int cursor_col, int cursor_row) {
    const BoardFrame *frame = maze->frame;
    const Rect window = frame->window;
    for (int row = window.y; row < window.y + window.height; row++) {
        const Rect tile = board_frame_tile(frame, 0, row);
        canvas_printf(maze->canvas, frame->walls.x - 3, tile.y + (tile.height - 1) / 2,
                      row == cursor_row ? ROLE_CURSOR : ROLE_LABEL, "%2d", row + 1);
    }
    for (int col = window.x; col < window.x + window.width; col++) {
        const Rect tile = board_frame_tile(frame, col, 0);
        canvas_printf(maze->canvas, tile.x + (tile.width - (col < 9 ? 1 : 2)) / 2,
                      frame->walls.y + frame->walls.height,
                      col == cursor_col ? ROLE_CURSOR : ROLE_LABEL, "%d", col + 1);
    }
}

void walls_draw(const Layout *layout, const BoardFrame *frame, Cell cursor, Canvas *canvas) {
    const Maze maze = {layout, frame, canvas};
    const int col = cursor == NO_CELL ? -1 : layout_col(layout, cursor);
    const int row = cursor == NO_CELL ? -1 : layout_row(layout, cursor);
    draw_lines(&maze);
    draw_scales(&maze, col, row);
    if (rect_contains(frame->window, col, row)) {
        draw_cursor(&maze, col, row);
    }
}
