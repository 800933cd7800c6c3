/* The lines of a board: walls where a load cannot cross, the cursor and the scales. */
#ifndef UPBS_TUI_DRAW_WALLS_H
#define UPBS_TUI_DRAW_WALLS_H

#include "tui/draw/board_frame.h"

void walls_draw(const Layout *layout, const BoardFrame *frame, Cell cursor, Canvas *canvas);

/* Where tiles have no line between their rows, it underlines the gaps between them instead. Call
 * it after the tiles are drawn. */
void walls_draw_between_rows(const Layout *layout, const BoardFrame *frame, Canvas *canvas);

#endif
