/* E[RD] with several escorts: the exact search beside a plain one, and a sample's precision. */
#include "config.h"

#include <math.h>
#include <stdlib.h>

#include "bench/bench.h"
#include "support/fixtures.h"
#include "upbs/base/alloc.h"
#include "upbs/io/layout_file.h"
#include "upbs/solve/evaluator.h"

enum { ESCORTS = 3, SIDE = 9, CELLS = SIDE * SIDE, ROOM_ESCORTS = 12 };

typedef struct {
    Layout layout;
    int threads;
    int64_t total;
} ExactCase;

typedef struct {
    Cell load;
    Cell escorts[ESCORTS]; /* rising */
} PlainState;

typedef struct {
    Cell links[CELLS][DIRECTION_COUNT];
    uint8_t *steps; /* by state: one more than the steps to go, or 0 if not reached */
    PlainState *queue;
    size_t queued;
    int64_t total;
} PlainQueue;

static Evaluation evaluation;

static uint8_t *steps_of(const PlainQueue *search, PlainState state) {
    const size_t a = (size_t)state.escorts[0];
    const size_t b = (size_t)state.escorts[1];
    const size_t c = (size_t)state.escorts[2];
    return &search->steps[(a + b * (b - 1) / 2 + c * (c - 1) * (c - 2) / 6) * CELLS + state.load];
}

static void reach(PlainQueue *search, PlainState state, int steps) {
    for (int i = 1; i < ESCORTS; i++) {
        for (int j = i; j > 0 && state.escorts[j - 1] > state.escorts[j]; j--) {
            const Cell higher = state.escorts[j - 1];
            state.escorts[j - 1] = state.escorts[j];
            state.escorts[j] = higher;
        }
    }
    if (*steps_of(search, state) == 0) {
        *steps_of(search, state) = (uint8_t)(steps + 1);
        search->queue[search->queued++] = state;
        search->total += steps;
    }
}

/* Under `tandem`. */
static void undo_runs(PlainQueue *search, PlainState after, int index, Direction way) {
    const int steps = *steps_of(search, after);
    PlainState before = after;
    for (Cell behind = after.escorts[index], cell; (cell = search->links[behind][way]) != NO_CELL;
         behind = cell) {
        if (cell == after.escorts[0] || cell == after.escorts[1] || cell == after.escorts[2] ||
            (cell == after.load && behind != after.escorts[index])) {
            return;
        }
        before.load = cell == after.load ? behind : before.load;
        before.escorts[index] = cell;
        reach(search, before, steps);
    }
}

/* A queue of whole states, back from the output on cell 0. */
static void run_plain(void *context) {
    ExactCase *job = context;
    const size_t states = (size_t)CELLS * (CELLS - 1) * (CELLS - 2) / 6 * CELLS;
    PlainQueue search = {.steps = alloc_array(states, 1),
                         .queue = alloc_array(states, sizeof(PlainState))};
    for (Cell cell = 0; cell < CELLS; cell++) {
        for (Direction way = EAST; way < DIRECTION_COUNT; way++) {
            search.links[cell][way] = layout_link(&job->layout, cell, way);
        }
    }
    for (int c = 1; c < CELLS; c++) {
        for (int b = 1; b < c; b++) {
            for (int a = 1; a < b; a++) {
                reach(&search, (PlainState){0, {a, b, c}}, 0);
            }
        }
    }
    for (size_t next = 0; next < search.queued; next++) {
        for (int move = 0; move < ESCORTS * DIRECTION_COUNT; move++) {
            undo_runs(&search, search.queue[next], move / DIRECTION_COUNT,
                      (Direction)(move % DIRECTION_COUNT));
        }
    }
    job->total = search.total;
    free(search.steps);
    free(search.queue);
}

static void run_exact(void *context) {
    ExactCase *job = context;
    Control control = {.threads = job->threads};
    evaluator_run(&job->layout, (EvaluateOptions){.escort_count = ESCORTS}, &control, &evaluation,
                  NULL);
    job->total = evaluation.exact ? evaluation.tally.total : -1;
}

static void compare_exact(void) {
    ExactCase job = {.threads = 1};
    layout_init(&job.layout, SIDE, SIDE);
    const double plain = bench_seconds(run_plain, &job, 0);
    const int64_t expected = job.total;
    const double fast = bench_seconds(run_exact, &job, 2);
    bench_target(job.total == expected && plain / fast >= 30,
                 "9x9, 3 escorts, one thread: %.2f s against %.1f s, %.0f times faster with %s "
                 "total (target 30)",
                 fast, plain, plain / fast, job.total == expected ? "the same" : "ANOTHER");

    layout_init(&job.layout, 13, 12);
    const double alone = bench_seconds(run_exact, &job, 0);
    job.threads = 2;
    const double shared = bench_seconds(run_exact, &job, 3);
    const Control every_processor = {0};
    bench_target(control_threads(&every_processor) < 2 || alone / shared >= 1.4,
                 "13x12, 3 escorts: %.2f s on one thread and %.2f s on two, %.2f times as fast "
                 "(target 1.4)",
                 alone, shared, alone / shared);
}

static Figures sample(const Layout *layout, int escorts, double seconds) {
    Control control;
    control_init(&control, seconds);
    Figures figures = {.erd = NAN};
    evaluator_figures(layout, DEFAULT_COST_RATIO, (EvaluateOptions){.escort_count = escorts},
                      &control, &evaluation, &figures, NULL);
    return figures;
}

/* The bundled room, with east-west cells along every third row. */
static Layout restricted_room(void) {
    LayoutFile file = {0};
    if (layout_file_open("room", &file, NULL) != STATUS_OK) {
        fatal("the room is not bundled");
    }
    Layout room = file.scenario.layout;
    layout_file_free(&file);
    for (Cell cell = 0; cell < layout_cell_count(&room); cell++) {
        if (layout_row(&room, cell) % 3 == 2 && layout_col(&room, cell) % 4 % 3 != 0 &&
            room.axis[cell] == AXIS_BOTH) {
            room.axis[cell] = AXIS_HORIZONTAL;
        }
    }
    return room;
}

static void measure_samples(void) {
    const Layout room = restricted_room();
    Figures figures = sample(&room, ROOM_ESCORTS, 2);
    bench_target(
        evaluation.sampling_ci95 <= 0.02 * figures.erd,
        "the room, 12 escorts, 2 s: %.2f +/- %.2f steps, %.1f%% (target 2%%); at least %.2f",
        figures.erd, evaluation.sampling_ci95, evaluation.sampling_ci95 / figures.erd * 100,
        evaluation.lower_bound);
    bench_target(evaluation.increase_ci95 <= 1.5 && figures.increase_pct > 0,
                 "its increase: %+.2f%% +/- %.2f points (target 1.5)", figures.increase_pct,
                 evaluation.increase_ci95);
    figures = sample(&room, ROOM_ESCORTS, 0.3);
    bench_target(!isnan(figures.erd), "the screen's first figure, in 0.3 s: %.2f +/- %.2f steps",
                 figures.erd, evaluation.sampling_ci95);

    Layout plain = fixture_layout("13x12", "1:1");
    figures = sample(&plain, ESCORTS, 0.2);
    bench_target(!isnan(figures.erd), "13x12, 3 escorts, 0.2 s: %.2f +/- %.2f steps, %s",
                 figures.erd, evaluation.sampling_ci95,
                 evaluation.exact ? "exact" : "sampled instead");
    plain = fixture_layout("64x64", "1:1");
    figures = sample(&plain, ESCORTS, 5);
    bench_note("64x64, 3 escorts, 5 s: %.1f +/- %.1f steps; at least %.1f", figures.erd,
               evaluation.sampling_ci95, evaluation.lower_bound);
}

void bench_escorts(void) {
    compare_exact();
    measure_samples();
}
