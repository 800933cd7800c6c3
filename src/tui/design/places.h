/* The places for the output: a heat map and a ranked list. */
#ifndef UPBS_TUI_DESIGN_PLACES_H
#define UPBS_TUI_DESIGN_PLACES_H

#include "tui/design/designer.h"

/* These need a ranking with places. */

void places_draw_map(Designer *designer, Canvas *canvas, Rect area);
void places_draw_list(const Designer *designer, Canvas *canvas, Rect area);

/* Moves the selection by `steps` down the ranking. */
void places_move(Designer *designer, int steps);

void places_click(Designer *designer, int x, int y);
void places_export(Designer *designer);

#endif
