#include "config.h"

#include "upbs/app/state_folder.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>

StatePath state_folder_path(const char *name) {
    const char *state = getenv("XDG_STATE_HOME");
    const char *home = getenv("HOME");
    StatePath path = {""};
    if (state && state[0] == '/') {
        snprintf(path.text, sizeof path.text, "%s/upbs/%s", state, name);
    } else if (home && home[0]) {
        snprintf(path.text, sizeof path.text, "%s/.local/state/upbs/%s", home, name);
    }
    return path;
}

void state_folder_create(void) {
    StatePath folder = state_folder_path("");
    for (char *slash = folder.text; *slash && (slash = strchr(slash + 1, '/')) != NULL;) {
        *slash = '\0';
        mkdir(folder.text, S_IRWXU);
        *slash = '/';
    }
}
