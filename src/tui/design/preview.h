/* The layout that is selected on a curve, with its figures. */
#ifndef UPBS_TUI_DESIGN_PREVIEW_H
#define UPBS_TUI_DESIGN_PREVIEW_H

#include "tui/design/designer.h"

/* Needs a design with rows. */
void preview_draw(const Designer *designer, Canvas *canvas, Rect area);

#endif
