#include "config.h"

#include "tui/learn/shift.h"

#include <math.h>
#include <stdlib.h>

#include "tui/draw/board.h"
#include "tui/draw/panel.h"
#include "upbs/app/figure.h"
#include "upbs/base/alloc.h"
#include "upbs/sim/warehouse.h"

enum { USUAL_PACE = 4, FASTEST_PACE = 512, MOST_STEPS_A_FRAME = 32, COUNTER_ROWS = 3 };

struct Shift {
    Screen *screen;
    Layout layout;
    Warehouse *warehouse;
    bool playing;
    int pace;   /* steps a second */
    double due; /* when the next step is */
    BoardFrame frame;
};

Shift *shift_start(Screen *screen, const Layout *layout, ControllerKind controller) {
    const SimSettings settings = figure_sim_settings(layout, controller);
    Shift shift = {.screen = screen, .layout = *layout, .pace = USUAL_PACE};
    Error error;
    if (warehouse_create(layout, &settings, CONTROL_DEFAULT_SEED, 0, &shift.warehouse, &error) !=
        STATUS_OK) {
        screen_warn(screen, "%s", error.text);
        return NULL;
    }
    return alloc_copy(&shift, 1, sizeof shift);
}

void shift_free(Shift **shift) {
    if (*shift) {
        warehouse_free((*shift)->warehouse);
        free(*shift);
        *shift = NULL;
    }
}

static void step(Shift *shift) {
    Error error;
    if (warehouse_step(shift->warehouse, &error) != STATUS_OK) {
        screen_warn(shift->screen, "%s", error.text);
        shift->playing = false;
    }
}

double shift_update(Shift *shift, double now) {
    for (int i = 0; i < MOST_STEPS_A_FRAME && shift->playing && now >= shift->due; i++) {
        step(shift);
        shift->due = fmax(shift->due, now - 0.1) + 1.0 / shift->pace;
    }
    return shift->playing ? fmax(shift->due - now, 0) : INFINITY;
}

void shift_hurry(Shift *shift) {
    shift->playing = true;
    shift->pace = FASTEST_PACE;
}

int64_t shift_retrievals(const Shift *shift) {
    return warehouse_counters(shift->warehouse).retrievals;
}

void shift_draw(Shift *shift, Canvas *canvas, Rect area) {
    static const Tile tiles[] = {[LOAD_NONE] = {.surface = ROLE_PLAIN},
                                 [LOAD_STORED] = {.surface = ROLE_LOAD},
                                 [LOAD_RETURNING] = {.surface = ROLE_RETURNING, .text = "↓"},
                                 [LOAD_REQUESTED] = {.surface = ROLE_REQUESTED, .text = "R"},
                                 [LOAD_SACRIFICED] = {.surface = ROLE_FAULT, .text = "S"}};
    Panel panel = panel_begin(canvas, rect_inset(rect_cut_bottom(&area, COUNTER_ROWS), 1, 0));
    Board board;
    board_init(&board, &shift->layout);
    board.hide_outputs = true;
    for (Cell cell = 0; cell < layout_cell_count(&shift->layout); cell++) {
        board.tiles[cell] = tiles[warehouse_load(shift->warehouse, cell).kind];
    }
    board_draw(&board, &shift->frame, canvas, area);
    const Counters counters = warehouse_counters(shift->warehouse);
    const Rect line = panel_line(&panel);
    int x = board_draw_key(canvas, line.x, line.y, ROLE_REQUESTED, "R", "wanted");
    x = board_draw_key(canvas, x, line.y, ROLE_RETURNING, "↓", "new");
    board_draw_key(canvas, x, line.y, ROLE_FAULT, "S", "sacrificed");
    panel_row(&panel, "Retrieved", ROLE_STRONG, "%lld in %d steps", (long long)counters.retrievals,
              counters.steps);
    panel_row(&panel, "Sacrificed", ROLE_STRONG, "%lld", (long long)counters.sacrifices);
}

typedef enum { PLAY, STEP, SLOWER, FASTER } ShiftAction;

static const Action ACTIONS[] = {
    {PLAY, {PRESS_ENTER, ' '}, "run", "run or pause the warehouse"},
    {STEP, {'n', '.'}, "step", "one step"},
    {SLOWER, {'['}, NULL, "run slower"},
    {FASTER, {']'}, NULL, "run faster"},
};

static void handle(void *target, int id) {
    Shift *shift = target;
    if (id == PLAY) {
        shift->playing = !shift->playing;
    } else if (id == STEP) {
        shift->playing = false;
        step(shift);
    } else {
        shift->pace = clamp_int(id == FASTER ? shift->pace * 2 : shift->pace / 2, 1, FASTEST_PACE);
        screen_say(shift->screen, "Speed: %d steps a second", shift->pace);
    }
}

const Keymap SHIFT_KEYS = {"A running warehouse", ACTIONS, COUNT_OF(ACTIONS), handle};
