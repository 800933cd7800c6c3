/* Stand-ins for terminals that show only ASCII. */
#ifndef UPBS_TUI_DRAW_ASCII_H
#define UPBS_TUI_DRAW_ASCII_H

#include <stdint.h>

/* The ASCII character nearest to `glyph` in look or meaning; '?' if there is none. */
uint32_t ascii_stand_in(uint32_t glyph);

#endif
