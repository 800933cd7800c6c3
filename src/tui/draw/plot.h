/* Curves on the canvas, from the same data that pictures take. */
#ifndef UPBS_TUI_DRAW_PLOT_H
#define UPBS_TUI_DRAW_PLOT_H

#include "tui/draw/canvas.h"
#include "upbs/io/picture.h"

/* A point of a plot. A negative `series` is none. */
typedef struct {
    int series;
    int point;
} PlotPick;

/* Where the last plot_draw put its axes. */
typedef struct {
    Rect inside;
    double x_low;
    double x_high;
    double y_low;
    double y_high;
} PlotFrame;

/* Draws axes, a legend and the series, later ones on top. Each series has its own marker, hollow
 * where unproved, and `picked` stands out. The axes span the points and y = 0. */
void plot_draw(const PicturePlot *plot, PlotPick picked, PlotFrame *frame, Canvas *canvas,
               Rect area);

/* The point nearest to a click; none if the click is outside the axes. */
PlotPick plot_pick(const PicturePlot *plot, const PlotFrame *frame, int x, int y);

#endif
