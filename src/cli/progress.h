/* Long work at the command line: its limits, a progress line, and Ctrl-C. */
#ifndef UPBS_CLI_PROGRESS_H
#define UPBS_CLI_PROGRESS_H

#include "cli/args.h"
#include "upbs/base/control.h"

extern const Option LIMIT_OPTIONS[]; /* --time-limit --threads --seed */

/* Sets up the program's one Control from the options; NULL, with an error, on a bad value.
 * Until progress_stop, a terminal shows its progress, and an interrupt cancels it so that the
 * command can still print what it has. A `default_limit` of 0 seconds is none. */
Control *progress_start(const Args *args, double default_limit, Error *error);

/* Clears the progress line. Call it before printing results; a second call does nothing. */
void progress_stop(void);

/* Ends the program by the signal that cancelled the work, so that a calling script stops too. */
void progress_end_if_interrupted(void);

#endif
