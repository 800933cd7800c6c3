/* A running warehouse on a lesson's page. */
#ifndef UPBS_TUI_LEARN_SHIFT_H
#define UPBS_TUI_LEARN_SHIFT_H

#include "tui/screen.h"
#include "upbs/sim/settings.h"

typedef struct Shift Shift;

/* Their target is the Shift. */
extern const Keymap SHIFT_KEYS;

/* Paused, with the default settings. NULL, with a warning, if the controller refuses. */
Shift *shift_start(Screen *screen, const Layout *layout, ControllerKind controller);

/* Sets `*shift`, which may be NULL, to NULL. */
void shift_free(Shift **shift);

/* Returns the seconds until it must run again, or INFINITY. */
double shift_update(Shift *shift, double now);

void shift_draw(Shift *shift, Canvas *canvas, Rect area);

/* Runs it fast. */
void shift_hurry(Shift *shift);

int64_t shift_retrievals(const Shift *shift);

#endif
