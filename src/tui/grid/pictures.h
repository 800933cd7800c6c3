/* The pictures that a workbench can export. */
#ifndef UPBS_TUI_GRID_PICTURES_H
#define UPBS_TUI_GRID_PICTURES_H

#include "tui/grid/workbench.h"

void pictures_ask(Workbench *bench);

#endif
