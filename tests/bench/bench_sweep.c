/* The bit-parallel evaluator beside a plain queue search, and Dijkstra's method. */
#include "config.h"

#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "bench/bench.h"
#include "support/plain_sweep.h"
#include "upbs/base/alloc.h"
#include "upbs/solve/sweep.h"

enum { MEMORY_TARGET_MB = 64 };

typedef struct {
    Layout layout;
    EvaluateOptions options;
    Tally tally;
    Sweeper *sweeper;
    Axis *variants;
} SweepCase;

static void run_plain(void *context) {
    SweepCase *job = context;
    job->tally = plain_sweep_with(&job->layout, job->options, NULL);
}

static void run_sweep(void *context) {
    static Evaluation evaluation;
    SweepCase *job = context;
    sweep_layout(&job->layout, job->options, NULL, &evaluation, NULL);
    job->tally = evaluation.tally;
}

static void run_alone(void *context) {
    SweepCase *job = context;
    sweeper_variants(job->sweeper, job->layout.axis, 1, NULL, &job->tally, NULL);
}

static void run_batch(void *context) {
    SweepCase *job = context;
    Tally tallies[SWEEP_LANES];
    sweeper_variants(job->sweeper, job->variants, SWEEP_LANES, NULL, tallies, NULL);
}

static SweepCase plain_grid(int side, MoveRule moves) {
    SweepCase job = {.options.moves = moves};
    layout_init(&job.layout, side, side);
    return job;
}

/* A `target` of 0 is none, but the two must still agree. */
static void compare(const char *name, SweepCase *job, double target) {
    const double plain = bench_seconds(run_plain, job, 0);
    const Tally expected = job->tally;
    const double fast = bench_seconds(run_sweep, job, 0.3);
    char line[160];
    snprintf(line, sizeof line, "64x64 %s, %s: %.1f ms against %.0f ms, %.0f times faster", name,
             MOVE_RULE_CHOICES.names[job->options.moves], fast * 1e3, plain * 1e3, plain / fast);
    if (memcmp(&expected, &job->tally, sizeof expected) != 0 || expected.unreachable > 0) {
        bench_target(false, "%s, but the totals differ or the layout is infeasible", line);
    } else if (target > 0) {
        bench_target(plain / fast >= target, "%s (target %.0f)", line, target);
    } else {
        bench_note("%s", line);
    }
}

/* Every inner row but one in `period` is V, or else every such column H. */
static void compare_corridors(const char *name, Axis axis, int period, MoveRule moves) {
    SweepCase job = plain_grid(MAX_SIDE, moves);
    for (Cell cell = 0; cell < MAX_CELLS; cell++) {
        const int line =
            axis == AXIS_VERTICAL ? layout_row(&job.layout, cell) : layout_col(&job.layout, cell);
        if (line % period != 0 && line != MAX_SIDE - 1) {
            job.layout.axis[cell] = axis;
        }
    }
    compare(name, &job, 0);
}

/* Cells of 0.8 by 0.6 m at 0.5 m/s, with pop-ups of 0.3 s, and a fifth of the loads in demand. */
static SweepCase timed_grid(int side, MoveRule moves) {
    SweepCase job = plain_grid(side, moves);
    job.options.times = (RunTimes){2200, 1200};
    for (Cell cell = 0; cell < side * side / 5; cell++) {
        layout_set_demand(&job.layout, cell, 16);
    }
    return job;
}

static void report_growth(void) {
    double before = 0;
    for (int side = 4; side <= MAX_SIDE; side *= 2) {
        SweepCase job = plain_grid(side, MOVES_TANDEM);
        job.sweeper = sweeper_new(&job.layout, job.options, sweep_best_path());
        const double seconds = bench_seconds(run_alone, &job, 0.1);
        sweeper_free(job.sweeper);
        char growth[48] = "";
        if (before > 0) {
            snprintf(growth, sizeof growth, ", growing as cells^%.1f", log2(seconds / before) / 2);
        }
        bench_note("%dx%d, tandem: %.1f us%s", side, side, seconds * 1e6, growth);
        before = seconds;
    }
}

/* For each of a batch's layouts. */
static double batch_seconds(SweepCase job, SweepPath path) {
    const int cells = layout_cell_count(&job.layout);
    job.sweeper = sweeper_new(&job.layout, job.options, path);
    job.variants = alloc_array(SWEEP_LANES, (size_t)cells);
    for (int lane = 0; lane < SWEEP_LANES; lane++) {
        job.variants[lane * cells + layout_cell(&job.layout, 1 + lane % 4, 1 + lane / 4)] =
            AXIS_VERTICAL;
    }
    const double seconds = bench_seconds(run_batch, &job, 0.05);
    sweeper_free(job.sweeper);
    free(job.variants);
    return seconds / SWEEP_LANES;
}

static void report_path(SweepPath path) {
    SweepCase large = plain_grid(MAX_SIDE, MOVES_TANDEM);
    large.sweeper = sweeper_new(&large.layout, large.options, path);
    bench_note("%s: 64x64 in %.1f ms; 6x6 in %.2f us each in a batch", sweep_path_name(path),
               bench_seconds(run_alone, &large, 0.2) * 1e3,
               batch_seconds(plain_grid(6, MOVES_TANDEM), path) * 1e6);
    sweeper_free(large.sweeper);
}

static void compare_timed_batches(MoveRule moves) {
    const double steps = batch_seconds(plain_grid(6, moves), sweep_best_path());
    const double timed = batch_seconds(timed_grid(6, moves), sweep_best_path());
    bench_target(timed / steps <= 5,
                 "6x6 in a batch, %s: %.2f us with seconds and demand, %.1f times the steps' "
                 "(target 5)",
                 MOVE_RULE_CHOICES.names[moves], timed * 1e6, timed / steps);
}

void bench_sweep(void) {
    SweepCase largest = plain_grid(MAX_SIDE, MOVES_TANDEM);
    const double megabytes = bench_peak_megabytes(run_sweep, &largest);
    bench_target(megabytes <= MEMORY_TARGET_MB, "64x64: %.1f MB at the peak (target %d)", megabytes,
                 MEMORY_TARGET_MB);
    for (MoveRule moves = MOVES_TANDEM; moves <= MOVES_SINGLE; moves++) {
        SweepCase job = plain_grid(MAX_SIDE, moves);
        compare("plain", &job, moves == MOVES_SINGLE ? 15 : 200);
    }
    compare_corridors("with 3 rows in 4 V", AXIS_VERTICAL, 4, MOVES_TANDEM);
    for (MoveRule moves = MOVES_TANDEM; moves <= MOVES_SINGLE; moves++) {
        compare_corridors("with every inner column H", AXIS_HORIZONTAL, MAX_SIDE, moves);
    }
    for (MoveRule moves = MOVES_TANDEM; moves <= MOVES_SINGLE; moves++) {
        SweepCase job = timed_grid(MAX_SIDE, moves);
        if (moves != MOVES_BLOCK) {
            compare("with seconds and demand", &job, 100);
        }
        compare_timed_batches(moves);
    }
    report_growth();
    for (SweepPath path = SWEEP_PORTABLE; path <= sweep_best_path(); path++) {
        report_path(path);
    }
}
