#include "config.h"

#include <math.h>

#include "tui/draw/board.h"
#include "tui/screen.h"

static void *open_view(Screen *screen) {
    return screen;
}

static void close_view(void *state) {
    (void)state;
}

static double update(void *state, double now) {
    (void)state;
    (void)now;
    return INFINITY;
}

static void draw(void *state, Canvas *canvas, Rect area) {
    Board board;
    BoardFrame frame = {0};
    Position position;
    position_begin(screen_scenario(state), &position);
    board_init_position(&board, &screen_scenario(state)->layout, &position);
    board_draw(&board, &frame, canvas, area);
}

static void keys(void *state, LiveKeys *live) {
    (void)state;
    (void)live;
}

const View SIMULATE_VIEW = {"Simulate", {NULL}, open_view, close_view, update, draw, keys, NULL};
