/* A grid as a maze of tiles. The caller says what stands on each cell; the board adds what the
 * layout tells: walls, axes, pillars and outputs. */
#ifndef UPBS_TUI_DRAW_BOARD_H
#define UPBS_TUI_DRAW_BOARD_H

#include "tui/draw/board_frame.h"
#include "upbs/model/position.h"

/* One bit for each Direction. */
typedef uint8_t Sides;

static inline Sides side_of(Direction direction) {
    return (Sides)(1U << direction);
}

/* All zero is an escort. */
typedef struct {
    Role surface;  /* ROLE_LOAD, ROLE_REQUESTED, role_heat() and so on */
    char text[12]; /* in the middle. Small tiles drop a number's decimals, then cut it to "##". */
    char note[12]; /* a second line, on tiles with the room */
    Sides slide;   /* the one way that it is sliding, if it is */
    Sides arrows;  /* drawn on its edges */
    Sides route;   /* a line from its middle to these edges */
} Tile;

/* About 110 KiB. */
typedef struct {
    const Layout *layout;
    Tile tiles[MAX_CELLS];
    Cell cursor; /* or NO_CELL */
    Cell focus;  /* a grid too large to show scrolls to it; the cursor if NO_CELL */
    double slid; /* how far the sliding tiles have gone, from 0 to 1 */
    Role route_ink;
    bool hide_outputs;
} Board;

/* An ordinary load on every conveyor, and no cursor. */
void board_init(Board *board, const Layout *layout);

/* The same with the loads, requests and escorts of `position`. */
void board_init_position(Board *board, const Layout *layout, const Position *position);

/* Fits `frame` to `area` and draws. board_frame_cell_at then tells what a click hit. */
void board_draw(const Board *board, BoardFrame *frame, Canvas *canvas, Rect area);

/* One entry of a legend: a small tile and its meaning. Returns the column for the next. */
int board_draw_key(Canvas *canvas, int x, int y, Role surface, const char *text,
                   const char *meaning);

#endif
