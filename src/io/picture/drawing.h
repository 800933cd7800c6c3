/* A drawing under its title, written in any format. */
#ifndef UPBS_IO_PICTURE_DRAWING_H
#define UPBS_IO_PICTURE_DRAWING_H

#include "io/picture/pen.h"
#include "upbs/io/picture.h"

/* How one frame of a GIF follows from the one before. */
typedef struct {
    int centiseconds;
    Area changed[2]; /* nothing outside these differs */
} FrameChange;

typedef struct {
    double width; /* of the drawing alone */
    double height;
    bool is_whole_page; /* it has its own margins and heading */
    int pages;          /* of a PDF, or frames of a GIF; 1 for other formats */
    void *subject;

    /* Both are called with pages in rising order, perhaps several times for each. */
    void (*draw)(Pen *pen, void *subject, int page);
    FrameChange (*change)(void *subject, int page); /* NULL if the drawing cannot be a GIF */
} Drawing;

/* Fails as the picture_write functions do. */
Status drawing_write(const PictureFile *file, const Drawing *drawing, Control *control,
                     Error *error);

#endif
