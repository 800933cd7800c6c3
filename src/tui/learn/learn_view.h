/* The way into the Learn view from the command line. */
#ifndef UPBS_TUI_LEARN_LEARN_VIEW_H
#define UPBS_TUI_LEARN_LEARN_VIEW_H

#include "tui/screen.h"

/* Starts a lesson file, or a bundled lesson by name. STATUS_INVALID names the faulty line. */
Status learn_view_open_file(Screen *screen, const char *source, Error *error);

#endif
