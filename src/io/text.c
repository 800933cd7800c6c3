#include "config.h"

#include "upbs/io/text.h"

#include <stdbool.h>

enum { REPLACEMENT = 0xFFFD };

uint32_t text_next(const char **text) {
    static const uint32_t least[] = {0, 0x80, 0x800, 0x10000};
    const unsigned char *bytes = (const unsigned char *)(*text)++;
    if (bytes[0] < 0x80) {
        return bytes[0];
    }
    if (bytes[0] < 0xC0 || bytes[0] > 0xF4) {
        return REPLACEMENT;
    }
    const int extra = 1 + (bytes[0] >= 0xE0) + (bytes[0] >= 0xF0);
    uint32_t character = bytes[0] & (0x3FU >> extra);
    for (int i = 1; i <= extra; i++) {
        if ((bytes[i] & 0xC0) != 0x80) {
            return REPLACEMENT;
        }
        character = character << 6 | (bytes[i] & 0x3FU);
    }
    if (character < least[extra] || character > 0x10FFFF || (character >> 11) == 0x1B) {
        return REPLACEMENT; /* overlong, too large or a surrogate */
    }
    *text += extra;
    return character;
}

void text_append_char(Buffer *text, uint32_t character) {
    static const unsigned char lead[] = {0, 0xC0, 0xE0, 0xF0};
    const int extra = (character >= 0x80) + (character >= 0x800) + (character >= 0x10000);
    unsigned char bytes[4];
    for (int i = extra; i > 0; i--) {
        bytes[i] = (unsigned char)(0x80 | (character & 0x3F));
        character >>= 6;
    }
    bytes[0] = (unsigned char)(lead[extra] | character);
    buffer_append(text, bytes, (size_t)extra + 1);
}

void text_append_printable(Buffer *text, const char *unsafe) {
    while (*unsafe) {
        const uint32_t character = text_next(&unsafe);
        const bool control = character < 0x20 || (character >= 0x7F && character < 0xA0);
        text_append_char(text, control ? '?' : character);
    }
}
