/* The interactive front end, as the command line sees it. */
#ifndef UPBS_TUI_TUI_H
#define UPBS_TUI_TUI_H

#include "upbs/app/document.h"

typedef struct {
    bool ascii;
    bool colour;
    bool mouse;
    bool input_was_read;     /* the layout came from standard input */
    const char *plan_path;   /* a plan to play back, or NULL */
    const char *lesson_path; /* a lesson to start with, or NULL */
    int challenge;           /* the number of one to start with, or 0 */
} TuiOptions;

/* Runs the screen until the user quits. Without a fit terminal it prints the first screen as
 * plain text, and says why in `notice`. If a signal ends it, it does not return. */
Status tui_run(Document *document, const TuiOptions *options, Error *notice, Error *error);

/* Prints every view's keys. */
void tui_print_keys(void);

#endif
