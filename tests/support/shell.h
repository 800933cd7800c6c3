/* Runs the real program as a user would: from a shell, in a scratch folder. */
#ifndef UPBS_TESTS_SHELL_H
#define UPBS_TESTS_SHELL_H

#include "upbs/base/macros.h"

/* Good until the next shell_run. */
typedef struct {
    int code; /* the exit code, or 128 plus the signal */
    const char *out;
    const char *err;
} Outcome;

/* Makes the scratch folder the working one, on the first call. It is removed at exit. It is also
 * HOME, `upbs` is on PATH, and $UPBS_SOURCE names the source tree. */
const char *shell_scratch(void);

/* Runs a command line with sh in the scratch folder. */
Outcome shell_run(const char *format, ...) PRINTF_LIKE(1, 2);

/* Writes a file in the scratch folder. */
void shell_write(const char *name, const char *text);

#endif
