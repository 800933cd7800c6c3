/* The nearest glyph that a plainer terminal has. Both take a glyph past ASCII. */
#ifndef UPBS_TUI_DRAW_STAND_IN_H
#define UPBS_TUI_DRAW_STAND_IN_H

#include "tui/draw/canvas.h"

/* '?' if nothing looks like it. */
Glyph stand_in_ascii(Glyph glyph);

/* For the Linux console: the symbols of code page 437, which its own font has, and the letters
 * of the alphabets that its other fonts have. */
Glyph stand_in_console(Glyph glyph);

#endif
