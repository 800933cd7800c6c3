/* A plot as part of a larger drawing. */
#ifndef UPBS_IO_PICTURE_PLOT_PICTURE_H
#define UPBS_IO_PICTURE_PLOT_PICTURE_H

#include "io/picture/pen.h"
#include "upbs/io/plot.h"

/* Fills `area` with the plot, its scales and its legend. */
void plot_picture_draw(Pen *pen, const Plot *plot, Area area);

#endif
