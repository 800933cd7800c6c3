/* Asks for a line of text. */
#ifndef UPBS_TUI_DIALOG_PROMPT_H
#define UPBS_TUI_DIALOG_PROMPT_H

#include "tui/screen.h"

/* Any status but STATUS_OK keeps the dialog open, showing the error. */
typedef Status Accept(Screen *screen, void *context, const char *text, Error *error);

/* The dialog copies the strings. */
typedef struct {
    const char *title;
    const char *text;  /* what to type */
    const char *offer; /* the answer that Enter alone gives; may be NULL */
    Accept *accept;
    void *context;
    bool writes_file; /* the answer is a path: ask before replacing a file */
} Prompt;

void prompt_open(Screen *screen, Prompt prompt);

#endif
