/* Where upbs keeps what it remembers for a user: under $XDG_STATE_HOME, or ~/.local/state. */
#ifndef UPBS_APP_STATE_FOLDER_H
#define UPBS_APP_STATE_FOLDER_H

#include <limits.h>

typedef struct {
    char text[PATH_MAX];
} StatePath;

/* The path of `name` there; with "", that of the folder. Empty if the user has no home. */
StatePath state_folder_path(const char *name);

/* Makes the folder if it is missing. A failure shows when a file is created in it. */
void state_folder_create(void);

#endif
