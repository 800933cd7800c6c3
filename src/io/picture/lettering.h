/* Text in pictures. Every function takes any bytes, or NULL for none, and none reads markup. */
#ifndef UPBS_IO_PICTURE_LETTERING_H
#define UPBS_IO_PICTURE_LETTERING_H

#include "io/picture/pen.h"
#include "upbs/io/plot.h"

typedef enum { ANCHOR_START, ANCHOR_MIDDLE, ANCHOR_END } Anchor;

typedef struct {
    double size;
    Rgb colour;
    Anchor anchor;
    bool bold;
    bool upwards; /* turned to read from the bottom up */
} Lettering;

/* From one line of a paragraph to the next. */
static inline double lettering_pitch(Lettering style) {
    return 1.3 * style.size;
}

/* Appends `text` as one line that every format can hold. */
void lettering_clean(Buffer *clean, const char *text);

/* The same, escaped for an SVG. */
void lettering_escape(Buffer *xml, const char *text);

double lettering_width(Lettering style, const char *text);

/* Of the widest label. */
double lettering_ticks_width(Lettering style, Ticks ticks);

/* Draws one line, with `at` half way up its capitals. In an SVG, text lies above all shapes. */
void lettering_draw(Pen *pen, Lettering style, Point at, const char *text);

void lettering_number(Pen *pen, Lettering style, Point at, double value, int decimals);

/* Wraps `text` to `width`, ending in an ellipsis if `max_lines` cannot hold it, and returns its
 * height. `at` is the top of the first line. With a NULL pen it only measures. */
double lettering_paragraph(Pen *pen, Lettering style, Point at, double width, int max_lines,
                           const char *text);

#endif
