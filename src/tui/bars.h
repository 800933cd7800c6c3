/* What frames every view: the tabs, the status line and the key bar. */
#ifndef UPBS_TUI_BARS_H
#define UPBS_TUI_BARS_H

#include "tui/screen.h"

Rect bars_view_area(const Canvas *canvas);
void bars_draw(Screen *screen, Canvas *canvas);
void bars_draw_too_small(Canvas *canvas);

#endif
