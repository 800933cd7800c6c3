/* The cells that the keys act on: a rectangle from an anchor to the cursor. */
#ifndef UPBS_TUI_GRID_SELECTION_H
#define UPBS_TUI_GRID_SELECTION_H

#include "tui/grid/workbench.h"

/* The cursor's cell if nothing is selected. */
Region selection_region(const Workbench *bench);

/* The whole floor if nothing is selected. */
Region selection_or_floor(const Workbench *bench);

/* Selects `region`, with the cursor on its south-west corner. */
void selection_set(Workbench *bench, Region region);

/* Moves the cursor. That stretches the selection if `extend` is set or the selection is open, and
 * else ends it. */
void selection_move_cursor(Workbench *bench, int col, int row, bool extend);

/* Appends a line for the status bar: what is selected, or on a large floor where the cursor is. */
void selection_describe(const Workbench *bench, Buffer *text);

#endif
