/* Colours and shapes. Lengths are in points, from the top left corner. */
#ifndef UPBS_IO_PICTURE_PEN_H
#define UPBS_IO_PICTURE_PEN_H

#include <cairo.h>
#include <stdbool.h>

#include "upbs/base/buffer.h"
#include "upbs/io/palette.h"

/* What paper adds to the palette. Inks that meet on a floor differ in lightness too, so that they
 * print well in grey. */
enum {
    INK_PAPER = 0xFFFFFF,
    INK_TEXT = 0x1C2430,
    INK_NOTE = 0x5B6675,
    INK_RULE = 0xDFE3E8,
    INK_LOAD = 0xC8D0DA,
    INK_MOVE = 0x27406B,
    INK_REQUEST = COLOUR_REQUESTED,
    INK_OUTPUT = COLOUR_OUTPUT,
    INK_RESTRICTED = 0xB5E3F2, /* COLOUR_RESTRICTED, pale enough to lie under a load */
    INK_AXIS = 0x005672,
};

typedef struct {
    double x;
    double y;
} Point;

typedef struct {
    double x;
    double y;
    double width;
    double height;
} Area;

typedef struct {
    cairo_t *cairo;
    Buffer *svg_text; /* collects an SVG's text elements; NULL for other formats */
} Pen;

static inline Point area_centre(Area area) {
    return (Point){area.x + area.width / 2, area.y + area.height / 2};
}

/* A negative margin grows the area. */
static inline Area area_inset(Area area, double margin) {
    return (Area){area.x + margin, area.y + margin, area.width - 2 * margin,
                  area.height - 2 * margin};
}

static inline Point point_between(Point from, Point to, double share) {
    return (Point){from.x + (to.x - from.x) * share, from.y + (to.y - from.y) * share};
}

/* White or dark, whichever reads better on `background`. */
Rgb pen_ink_on(Rgb background);

/* False if all of `area` is clipped away, as most is when a GIF's frame is redrawn. */
bool pen_reaches(Pen *pen, Area area);

void pen_colour(Pen *pen, Rgb colour);

/* These three add to the path, */
void pen_line(Pen *pen, Point from, Point to);
void pen_box(Pen *pen, Area area, double corner_radius);
void pen_circle(Pen *pen, Point centre, double radius);

/* and these use it up. */
void pen_fill(Pen *pen, Rgb colour);
void pen_stroke(Pen *pen, Rgb colour, double width);
void pen_dash(Pen *pen, Rgb colour, double width, double dash, double gap);
void pen_fill_and_stroke(Pen *pen, Rgb inside, Rgb edge, double width);

/* Adds the outline of an arrow whose shaft is `width` thick. */
void pen_arrow(Pen *pen, Point tail, Point tip, double width);

#endif
