/* Asks for one of a few choices. */
#ifndef UPBS_TUI_DIALOG_MENU_H
#define UPBS_TUI_DIALOG_MENU_H

#include "tui/screen.h"

typedef struct {
    Key key; /* chooses it at once; may be PRESS_NONE */
    const char *label;
    const char *detail; /* on the right; may be NULL */
} MenuItem;

/* The dialog copies the strings and the items. */
typedef struct {
    const char *title;
    const char *text; /* above the items; may be NULL */
    const MenuItem *items;
    int count;
    int selected;
    void (*choose)(Screen *screen, void *context, int index); /* not called after Esc */
    void *context;
    bool holds_settings; /* `choose` changes one and opens the menu again, so Esc cancels nothing */
} Menu;

void menu_open(Screen *screen, Menu menu);

#endif
