/* Where a grid's cells fall on the canvas: they grow to fill an area and shrink to one character.
 * A grid that is larger still scrolls, or shows whole as an overview. */
#ifndef UPBS_TUI_DRAW_BOARD_FRAME_H
#define UPBS_TUI_DRAW_BOARD_FRAME_H

#include "tui/draw/canvas.h"
#include "tui/keys.h"
#include "upbs/model/layout.h"

typedef struct {
    int width; /* of a tile */
    int height;
    int margin;   /* columns between a tile and the line of its side wall */
    int wall_row; /* 1 if a row for walls lies between tiles, 0 if there is no room */
} TileSize;

typedef enum {
    ZOOM_AUTO,   /* whole if tiles can show it so, else medium */
    ZOOM_WHOLE,  /* the whole grid */
    ZOOM_MEDIUM, /* at least two characters for a cell */
    ZOOM_CLOSE,  /* at least room for a figure on each cell */
} Zoom;

/* Start from `{0}`, and keep it between draws: it remembers the zoom and the scrolling. */
typedef struct {
    Zoom zoom;
    int zooms_due; /* presses of the key, which wait until the sizes are known */
    TileSize tile;
    bool is_overview; /* several cells may share a character */
    int dot_rows;     /* of an overview, which has two to a line */
    Rect area;
    Rect walls; /* the outer walls and all within */
    int cols;   /* of the layout that it was fitted to */
    int rows;
    Rect window; /* the columns and rows that show */
} BoardFrame;

/* Its target is a BoardFrame. */
extern const Keymap ZOOM_KEYS;

/* The size that a grid takes in `area`, scales included. */
Rect board_frame_extent(const Layout *layout, Rect area);

/* Centres the grid in `area`, scrolled so that `focus`, unless NO_CELL, shows. */
void board_frame_fit(BoardFrame *frame, const Layout *layout, Rect area, Cell focus);

int board_frame_pitch_x(const BoardFrame *frame);
int board_frame_pitch_y(const BoardFrame *frame);

Rect board_frame_tile(const BoardFrame *frame, int col, int row);

/* What the tiles of a block of columns and rows cover, with the gaps between them. */
Rect board_frame_span(const BoardFrame *frame, Rect block);

/* Of its line in an overview. */
bool board_frame_is_upper_half(const BoardFrame *frame, int row);

/* The cell at a point of the canvas. NO_CELL if there is none, or the layout's size changed. */
Cell board_frame_cell_at(const BoardFrame *frame, const Layout *layout, int x, int y);

/* The same for a point that may lie outside the walls. */
Cell board_frame_nearest_cell(const BoardFrame *frame, const Layout *layout, int x, int y);

#endif
