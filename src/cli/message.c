#include "config.h"

#include "cli/message.h"

#include <stdarg.h>
#include <stdio.h>

#include "upbs/base/buffer.h"
#include "upbs/io/text.h"

void message_print(const char *format, ...) {
    char raw[1024];
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(raw, sizeof raw, format, arguments);
    va_end(arguments);
    Buffer safe = {0};
    text_append_printable(&safe, raw);
    fflush(stdout); /* keeps the two streams in order when they share a file */
    fprintf(stderr, "upbs: %s\n", buffer_text(&safe));
    buffer_free(&safe);
}
