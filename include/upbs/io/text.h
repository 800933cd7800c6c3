/* Users' text: from any encoding to UTF-8, and safely out again. */
#ifndef UPBS_IO_TEXT_H
#define UPBS_IO_TEXT_H

#include <stddef.h>
#include <stdint.h>

#include "upbs/base/buffer.h"
#include "upbs/base/status.h"

/* Appends `bytes` as UTF-8 with LF line ends. STATUS_INVALID, naming `origin`, if not text. */
Status text_decode(const char *origin, const void *bytes, size_t length, Buffer *text,
                   Error *error);

/* Reads one character of a terminated string and moves past it; U+FFFD for a bad byte. */
uint32_t text_next(const char **text);

void text_append_char(Buffer *text, uint32_t character);

/* Appends `unsafe` as valid UTF-8 on one line, with control characters replaced. */
void text_append_printable(Buffer *text, const char *unsafe);

#endif
