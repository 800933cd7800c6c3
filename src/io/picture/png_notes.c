#include "config.h"

#include "io/picture/png_notes.h"

#include <math.h>
#include <stdint.h>
#include <string.h>

/* The signature and the IHDR chunk, which must stay first. */
enum { HEADER_LENGTH = 33, TYPE_LENGTH = 4 };

static void append_word(Buffer *bytes, uint32_t word) {
    for (int shift = 24; shift >= 0; shift -= 8) {
        const unsigned char byte = (unsigned char)(word >> shift);
        buffer_append(bytes, &byte, 1);
    }
}

static uint32_t checksum(const Buffer *bytes) {
    uint32_t crc = UINT32_MAX;
    for (size_t i = 0; i < bytes->length; i++) {
        crc ^= (unsigned char)bytes->data[i];
        for (int bit = 0; bit < 8; bit++) {
            crc = (crc >> 1) ^ ((crc & 1) ? 0xEDB88320 : 0);
        }
    }
    return ~crc;
}

/* `chunk` holds the type and the data, and is used up. */
static void append_chunk(Buffer *png, Buffer *chunk) {
    append_word(png, (uint32_t)(chunk->length - TYPE_LENGTH));
    buffer_append(png, chunk->data, chunk->length);
    append_word(png, checksum(chunk));
    buffer_free(chunk);
}

void png_notes_add(Buffer *png, const char *title, int dpi) {
    Buffer noted = {0};
    Buffer chunk = {0};
    buffer_append(&noted, png->data, HEADER_LENGTH);

    const uint32_t per_metre = (uint32_t)lround(dpi / 0.0254);
    buffer_append(&chunk, "pHYs", TYPE_LENGTH);
    append_word(&chunk, per_metre);
    append_word(&chunk, per_metre);
    buffer_append(&chunk, "\1", 1); /* the unit is the metre */
    append_chunk(&noted, &chunk);

    static const char plain_title[] = "iTXtTitle\0\0\0\0"; /* not compressed, in no language */
    buffer_append(&chunk, plain_title, sizeof plain_title);
    buffer_append(&chunk, title, strlen(title));
    append_chunk(&noted, &chunk);

    buffer_append(&noted, png->data + HEADER_LENGTH, png->length - HEADER_LENGTH);
    buffer_free(png);
    *png = noted;
}
