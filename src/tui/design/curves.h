/* The trade-off curves. */
#ifndef UPBS_TUI_DESIGN_CURVES_H
#define UPBS_TUI_DESIGN_CURVES_H

#include "tui/design/designer.h"

/* These need a design with rows. */

void curves_draw(Designer *designer, Canvas *canvas, Rect area);

/* Moves the selection by `steps` points to the right. */
void curves_move(Designer *designer, int steps);

/* Selects the next curve, or with a `way` of -1 the one before. */
void curves_switch(Designer *designer, int way);

void curves_click(Designer *designer, int x, int y);
void curves_export(Designer *designer);

#endif
