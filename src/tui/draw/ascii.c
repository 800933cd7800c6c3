#include "config.h"

#include "tui/draw/ascii.h"

#include <uchar.h>

#include "upbs/base/macros.h"

static const struct {
    char stand_in;
    const char32_t *glyphs;
} LOOKALIKES[] = {
    {'#', U"█▓■▉▊▋▇"},   {':', U"▒▆┊┆╎"},   {'.', U"░·…∙▁"},   {'-', U"─━╴╶╸╺╌┄↔–—−▃▄"},
    {'|', U"│┃╵╷╹╻↕▌▐"}, {'<', U"◄←‹≤«◀◂"}, {'>', U"►→›≥»▶▸"}, {'^', U"▲↑▴"},
    {'v', U"▼↓▾"},       {'*', U"●•★✓✔"},   {'o', U"○◦°□◇"},   {'x', U"×✗✘╳"},
    {'/', U"╱"},         {'\\', U"╲"},      {'=', U"═▅"},      {'_', U"▂"},
    {'~', U"≈±"},        {'@', U"◆◉"},      {'"', U"“”"},      {'\'', U"‘’"},
    {' ', U"\u00A0"},    {'a', U"àáâãäå"},  {'e', U"èéêë"},    {'i', U"ìíîï"},
    {'o', U"òóôõöø"},    {'u', U"ùúûü"},    {'n', U"ñ"},       {'c', U"ç"},
    {'A', U"ÀÁÂÃÄÅ"},    {'E', U"ÈÉÊË"},    {'I', U"ÌÍÎÏ"},    {'O', U"ÒÓÔÕÖØ"},
    {'U', U"ÙÚÛÜ"},      {'N', U"Ñ"},       {'C', U"Ç"},
};

uint32_t ascii_stand_in(uint32_t glyph) {
    for (int i = 0; i < COUNT_OF(LOOKALIKES); i++) {
        for (const char32_t *known = LOOKALIKES[i].glyphs; *known; known++) {
            if (*known == glyph) {
                return (uint32_t)LOOKALIKES[i].stand_in;
            }
        }
    }
    if (glyph >= U'─' && glyph <= U'╿') { /* the other box drawings are corners and joints */
        return '+';
    }
    return glyph >= U'⠀' && glyph <= U'⣿' ? '.' : '?';
}
