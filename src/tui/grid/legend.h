/* The line under the board that says what its tiles and marks mean. */
#ifndef UPBS_TUI_GRID_LEGEND_H
#define UPBS_TUI_GRID_LEGEND_H

#include "tui/draw/board.h"

/* For a board that has been drawn in `frame`. */
void legend_draw_line(const Board *board, const BoardFrame *frame, bool has_faults, Canvas *canvas,
                      Rect line);

#endif
