/* Draws the Learn view: the list of lessons, or a page. */
#ifndef UPBS_TUI_LEARN_PAGES_H
#define UPBS_TUI_LEARN_PAGES_H

#include "tui/learn/course.h"

void pages_draw_list(Course *course, Canvas *canvas, Rect area);
void pages_draw_page(Course *course, Canvas *canvas, Rect area);

#endif
