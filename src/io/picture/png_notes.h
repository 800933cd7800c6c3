/* The facts about a PNG that cairo leaves out. */
#ifndef UPBS_IO_PICTURE_PNG_NOTES_H
#define UPBS_IO_PICTURE_PNG_NOTES_H

#include "upbs/base/buffer.h"

/* Records the UTF-8 title, and the resolution that sizes the picture in a word processor. */
void png_notes_add(Buffer *png, const char *title, int dpi);

#endif
