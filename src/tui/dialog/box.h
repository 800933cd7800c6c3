/* What dialogs share: the frame, a scrolling list and a line of typed text. */
#ifndef UPBS_TUI_DIALOG_BOX_H
#define UPBS_TUI_DIALOG_BOX_H

#include "tui/draw/panel.h"

typedef struct {
    int selected;
    int first; /* the top row that shows */
    Rect rows; /* where the list was last drawn */
} List;

typedef struct {
    Buffer text;
    size_t caret;  /* a byte offset */
    bool is_offer; /* the text is only a suggestion: typing replaces it */
} Field;

typedef struct {
    const char *title;
    const char *enter; /* NULL to leave it out */
    const char *escape;
} BoxWords;

/* The width within a box that would like `wanted` columns. */
int box_inner_width(Rect area, int wanted);

/* Centres a frame with room for `width` by `height` and returns that room, which may be less.
 * The bottom edge says what Enter and Esc do. */
Panel box_draw(Canvas *canvas, Rect area, int width, int height, BoxWords words);

/* Scrolls the list so that its selection shows within `rows`, and marks any rows beyond. */
void list_fit(List *list, int count, Canvas *canvas, Rect rows);

/* Moves the selection by arrows, paging, the wheel or a click. Returns whether it was chosen. */
bool list_handle(List *list, int count, Event event);

void field_set(Field *field, const char *text, bool is_offer);
void field_draw(const Field *field, Canvas *canvas, Rect line);

/* Takes a key or a paste. Returns whether the text changed. */
bool field_handle(Field *field, Event event);

/* Appends the text as a path: trimmed, unquoted, and with a leading "~/" made the home folder. */
void field_path(const Field *field, Buffer *path);

#endif
