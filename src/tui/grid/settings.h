/* The rules, the engine, the cost ratio and the size of a workbench. */
#ifndef UPBS_TUI_GRID_SETTINGS_H
#define UPBS_TUI_GRID_SETTINGS_H

#include "tui/grid/workbench.h"

void settings_open(Workbench *bench);
void settings_cycle_rule(Workbench *bench);
void settings_ask_cost_ratio(Workbench *bench);
void settings_ask_size(Workbench *bench);

#endif
