/* A running warehouse on a lesson's page. */
#ifndef UPBS_TUI_LEARN_SHIFT_H
#define UPBS_TUI_LEARN_SHIFT_H

#include "tui/keys.h"
#include "tui/simulate/floor.h"

typedef struct {
    Live live;
    SimFloor floor;
} Shift;

/* Their target is the Shift. */
extern const Keymap SHIFT_KEYS;

/* Paused, with the lessons' settings. The caller frees it with shift_free. */
Shift *shift_start(const Scenario *scenario, ControllerKind controller);

/* Sets `*shift`, which may be NULL, to NULL. */
void shift_free(Shift **shift);

void shift_draw(Shift *shift, Canvas *canvas, Rect area);

/* Runs it fast. */
void shift_hurry(Shift *shift);

Counters shift_counters(const Shift *shift);

#endif
