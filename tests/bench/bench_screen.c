/* How soon the real program's picture follows the mouse. */
#include "config.h"

#include <math.h>
#include <stdio.h>
#include <stdlib.h>

#include "bench/bench.h"
#include "support/terminal.h"
#include "upbs/base/control.h"

enum { LEFT_BUTTON = 0, RIGHT_BUTTON = 2, MOVED = 32, STROKE_MOVES = 120, FLOOD_MOVES = 2000 };

/* In this terminal 64x64 shows whole, with two characters for a cell. */
enum { TERMINAL_COLS = 200, TERMINAL_ROWS = 72 };

typedef struct {
    double mean;
    double worst;
    double flooded; /* for each move, when they come faster than pictures */
} Lag;

static void send_mouse(int button, int x, int y) {
    char report[32];
    snprintf(report, sizeof report, "\033[<%d;%d;%dM", button, x, y);
    term_keys(report);
}

/* Each move changes the cell, so the next frame is its picture. */
static double time_move(int button, int x, int y) {
    const int frames = term_frames();
    const double start = clock_seconds();
    send_mouse(button | MOVED, x, y);
    while (term_frames() == frames && term_is_running()) {
        term_pump(100);
    }
    return clock_seconds() - start;
}

/* Winds to and fro over the middle of the floor, `step` characters at a time. */
static Lag time_stroke(const char *arguments, int button, int step) {
    enum { LEFT_X = 30, TOP_Y = 12, WIDTH = 90 };
    term_start(TERMINAL_COLS, TERMINAL_ROWS, "exec upbs %s", arguments);
    term_expect(" steps");
    send_mouse(button, LEFT_X, TOP_Y);
    Lag lag = {0};
    for (int i = 1; i <= STROKE_MOVES; i++) {
        const int along = i * step % (2 * WIDTH);
        const double seconds =
            time_move(button, LEFT_X + WIDTH - abs(along - WIDTH), TOP_Y + i / 4);
        lag.mean += seconds / STROKE_MOVES;
        lag.worst = fmax(lag.worst, seconds);
    }
    const double start = clock_seconds();
    for (int i = 0; i < FLOOD_MOVES; i++) {
        char report[32];
        snprintf(report, sizeof report, "\033[<%d;%d;%dM", button | MOVED, LEFT_X + i * 2 % WIDTH,
                 TOP_Y + i * 2 / WIDTH);
        term_send(report);
    }
    term_keys("?");
    term_expect("Esc close");
    lag.flooded = (clock_seconds() - start) / FLOOD_MOVES;
    term_keys(ESCAPE);
    term_quit();
    return lag;
}

static void report(const char *what, Lag lag, Lag small) {
    bench_target(lag.mean <= 1.5 * small.mean,
                 "%s on 64x64: a picture %.1f ms after a move, %.2f times as long as selecting on "
                 "10x10 (target 1.5)",
                 what, lag.mean * 1000, lag.mean / small.mean);
    bench_note("at worst %.0f ms; it keeps up with %.0f moves a second", lag.worst * 1000,
               1 / lag.flooded);
}

void bench_screen(void) {
    static const char large[] =
        "64x64 --load 60,60 --load 5,62 --escort 1,1 --escort 30,9 --escort 9,30";
    const Lag small = time_stroke("10x10", LEFT_BUTTON, 15);
    report("selecting", time_stroke(large, LEFT_BUTTON, 3), small);
    report("painting", time_stroke(large, RIGHT_BUTTON, 3), small);
}
