#include "config.h"

#include "upbs/base/buffer.h"

#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "upbs/base/alloc.h"

static void make_room(Buffer *buffer, size_t extra) {
    if (!buffer->data || buffer->length + extra >= buffer->capacity) {
        buffer->capacity = 2 * (buffer->length + extra) + 32;
        buffer->data = alloc_resize(buffer->data, buffer->capacity, 1);
    }
}

void buffer_append(Buffer *buffer, const void *bytes, size_t length) {
    make_room(buffer, length);
    if (length > 0) {
        memcpy(buffer->data + buffer->length, bytes, length);
    }
    buffer->length += length;
    buffer->data[buffer->length] = '\0';
}

void buffer_printf(Buffer *buffer, const char *format, ...) {
    va_list arguments;
    va_start(arguments, format);
    const size_t length = (size_t)max_int(vsnprintf(NULL, 0, format, arguments), 0);
    va_end(arguments);
    make_room(buffer, length);
    va_start(arguments, format);
    vsnprintf(buffer->data + buffer->length, length + 1, format, arguments);
    va_end(arguments);
    buffer->length += length;
}

const char *buffer_text(const Buffer *buffer) {
    return buffer->data ? buffer->data : "";
}

void buffer_clear(Buffer *buffer) {
    buffer->length = 0;
    if (buffer->data) {
        buffer->data[0] = '\0';
    }
}

void buffer_free(Buffer *buffer) {
    free(buffer->data);
    *buffer = (Buffer){0};
}
