/* Ways into the Grid view from the command line. */
#ifndef UPBS_TUI_GRID_GRID_VIEW_H
#define UPBS_TUI_GRID_GRID_VIEW_H

#include "tui/screen.h"

/* Shows a plan file in place of the planner's plan. Fails as plan_file_open does. */
Status grid_view_open_plan(Screen *screen, const char *path, Error *error);

/* Replaces the document with a numbered puzzle, to be solved by hand. */
void grid_view_start_challenge(Screen *screen, int number);

#endif
