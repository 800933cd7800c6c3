/* Saving, opening and quitting: the dialogs that stand between the user and lost work. */
#ifndef UPBS_TUI_FILES_H
#define UPBS_TUI_FILES_H

#include "tui/screen.h"

/* What the user set out to do, once any unsaved edits are dealt with. */
typedef struct {
    void (*run)(Screen *screen);
} GuardedAction;

/* Runs `action` at once, or after the user has saved or given up the edits. It must be static. */
void files_guard(Screen *screen, const GuardedAction *action);

void files_save(Screen *screen);
void files_save_as(Screen *screen);

/* Reads the document's file again, and says so. */
Status files_reload(Screen *screen, Error *error);

void files_open(Screen *screen);
void files_new(Screen *screen);
void files_quit(Screen *screen);

#endif
