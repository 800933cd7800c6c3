/* Where a grid's cells fall on the canvas: they grow to fill an area, shrink, and then scroll. */
#ifndef UPBS_TUI_DRAW_BOARD_FRAME_H
#define UPBS_TUI_DRAW_BOARD_FRAME_H

#include "tui/draw/canvas.h"
#include "upbs/model/layout.h"

typedef struct {
    int width; /* of a tile */
    int height;
    int margin;   /* columns between a tile and the line of its side wall */
    int wall_row; /* 1 if a row for walls lies between tiles, 0 if there is no room */
} TileSize;

/* Start from `{0}`, and keep it between draws: it remembers the scrolling. */
typedef struct {
    TileSize tile;
    Rect walls; /* the outer walls and all within */
    int cols;   /* of the layout that it was fitted to */
    int rows;
    Rect window; /* the columns and rows that show */
} BoardFrame;

/* The size that a grid takes in `area`, scales included. */
Rect board_frame_extent(const Layout *layout, Rect area);

/* Centres the grid in `area`, scrolled so that `focus`, unless NO_CELL, shows. */
void board_frame_fit(BoardFrame *frame, const Layout *layout, Rect area, Cell focus);

int board_frame_pitch_x(const BoardFrame *frame);
int board_frame_pitch_y(const BoardFrame *frame);

Rect board_frame_tile(const BoardFrame *frame, int col, int row);

/* The cell at a point of the canvas. NO_CELL if there is none, or the layout's size changed. */
Cell board_frame_cell_at(const BoardFrame *frame, const Layout *layout, int x, int y);

#endif
