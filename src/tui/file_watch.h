/* Follows the open file as a spreadsheet or another upbs changes it. It looks rather than waits
 * to be told, since no system tells of a change on a network drive. */
#ifndef UPBS_TUI_FILE_WATCH_H
#define UPBS_TUI_FILE_WATCH_H

#include "tui/screen.h"

/* Start from `{0}`. */
typedef struct {
    double due;
    Fingerprint seen;     /* at the last look */
    Fingerprint reported; /* the last change that could not be followed */
} FileWatch;

/* Returns the seconds until it must run again, or INFINITY. */
double file_watch_update(FileWatch *watch, Screen *screen);

#endif
