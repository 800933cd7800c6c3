/* What the symbols of a picture mean. Start from `Legend legend = {0}`. */
#ifndef UPBS_IO_PICTURE_LEGEND_H
#define UPBS_IO_PICTURE_LEGEND_H

#include "io/picture/pen.h"

enum { LEGEND_MAX_ENTRIES = 40 };

/* Draws a symbol in `area`. `variant` means what the function wants it to. */
typedef void LegendSymbol(Pen *pen, Area area, int variant);

typedef struct {
    LegendSymbol *symbol;
    int variant;
    const char *text; /* must outlive the legend */
    bool wide;        /* for a line; else the symbol is square */
} LegendEntry;

typedef struct {
    LegendEntry entries[LEGEND_MAX_ENTRIES];
    int count;
} Legend;

void legend_add(Legend *legend, LegendEntry entry);

/* Sets the entries in rows of at most `width`, or in a column if that is 0, and returns the
 * area taken. With a NULL pen it only measures. */
Area legend_draw(Pen *pen, const Legend *legend, Point corner, double width);

#endif
