/* Keeps a copy of unsaved edits while the screen runs, and offers back an earlier one. */
#ifndef UPBS_TUI_SAFETY_COPY_H
#define UPBS_TUI_SAFETY_COPY_H

#include "tui/screen.h"
#include "upbs/app/recovery.h"

/* Start from `{0}`. */
typedef struct {
    Recovery own;
    Recovery offered;
    unsigned kept_revision;
    double due; /* when the copy is next written; 0 if it is up to date */
    bool has_warned;
} SafetyCopy;

void safety_copy_offer(SafetyCopy *copy, Screen *screen);

/* Returns the seconds until it must run again, or INFINITY. */
double safety_copy_update(SafetyCopy *copy, Screen *screen);

/* Removes the copy if the user quit; else brings it up to date, which can fail. */
Status safety_copy_close(SafetyCopy *copy, const Screen *screen, Error *error);

#endif
