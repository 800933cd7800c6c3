/* The look of each role, in 256 colours, 8 colours and none. Needs curses to be running. */
#ifndef UPBS_TUI_THEME_H
#define UPBS_TUI_THEME_H

#include <curses.h>

#include "tui/draw/canvas.h"

typedef enum { SCHEME_MONO, SCHEME_8, SCHEME_256, SCHEME_COUNT } Scheme;

typedef struct {
    attr_t attributes;
    short pair;
    bool known;
} Style;

typedef struct {
    Scheme scheme;
    Style styles[ROLE_COUNT][ROLE_COUNT]; /* by ink and surface, made on first use */
} Theme;

/* Picks the richest scheme that the terminal has, or none unless `colour`. */
void theme_init(Theme *theme, bool colour);

Style theme_style(Theme *theme, Spot spot);

#endif
