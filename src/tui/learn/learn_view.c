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

const View LEARN_VIEW = {"Learn", {NULL}, open_view, close_view, update, draw, keys, NULL};

Status learn_view_open_file(Screen *screen, const char *source, Error *error) {
    (void)screen;
    return error_set(error, STATUS_INVALID, "%s: no such lesson", source);
}
