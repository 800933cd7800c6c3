/* Finds any action or setting by name, shows its key and runs it. */
#ifndef UPBS_TUI_DIALOG_FINDER_H
#define UPBS_TUI_DIALOG_FINDER_H

#include "tui/screen.h"

void finder_open(Screen *screen);

#endif
