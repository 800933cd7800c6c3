/* What frames every view: the tabs, the status line and the key bar. */
#ifndef UPBS_TUI_CHROME_H
#define UPBS_TUI_CHROME_H

#include "tui/screen.h"

Rect chrome_view_area(const Canvas *canvas);
void chrome_draw(Screen *screen, Canvas *canvas);
void chrome_draw_too_small(Canvas *canvas);

#endif
