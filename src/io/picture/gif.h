/* A looping GIF, recorded from a cairo image surface as it changes. */
#ifndef UPBS_IO_PICTURE_GIF_H
#define UPBS_IO_PICTURE_GIF_H

#include "io/picture/pen.h"

typedef struct Gif Gif;

/* The file is appended to `bytes`. A failure, here or in any frame, shows in gif_end. */
Gif *gif_begin(cairo_surface_t *surface, const char *comment, Buffer *bytes);

/* Adds what the surface shows now. */
void gif_add_frame(Gif *gif, int centiseconds);

/* Frees `gif`, and tells whether the file is whole. */
bool gif_end(Gif *gif);

#endif
