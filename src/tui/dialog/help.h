/* The help screen, built from the keys in force. */
#ifndef UPBS_TUI_DIALOG_HELP_H
#define UPBS_TUI_DIALOG_HELP_H

#include "tui/screen.h"

void help_open(Screen *screen);

#endif
