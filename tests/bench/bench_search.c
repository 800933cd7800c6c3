/* The search engine: three named retrievals, and seeded ones of the literature's sizes.
 * SEARCH_CASES=N in the environment runs N times as many seeded ones. */
#include "config.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

#include "bench/bench.h"
#include "support/crowds.h"
#include "support/fixtures.h"
#include "upbs/base/alloc.h"
#include "upbs/base/parse.h"
#include "upbs/solve/search.h"

enum { TIME_LIMIT = 10 };

static const double MOST_GAP_PCT = 10.3; /* half of what version 1.0.0 leaves on the same cases */

typedef struct {
    Scenario scenario;
    double time_limit;
    size_t memory_cap;
    bool stop_at_proof;

    Control control;
    double start;
    double first_plan; /* seconds; INFINITY if there was none */
    double proof;
    Score score;
    int64_t lower_bound;
} Trial;

static void note_times(const Solution *solution, void *context) {
    Trial *trial = context;
    const double elapsed = clock_seconds() - trial->start;
    trial->first_plan = fmin(trial->first_plan, elapsed);
    if (solution->optimal) {
        trial->proof = fmin(trial->proof, elapsed);
    }
    if (solution->optimal && trial->stop_at_proof) {
        control_cancel(&trial->control);
    }
}

static void run_trial(void *context) {
    Trial *trial = context;
    control_init(&trial->control, trial->time_limit);
    trial->start = clock_seconds();
    trial->first_plan = trial->proof = INFINITY;
    const PlanOptions options = {
        .memory_cap = trial->memory_cap, .improved = note_times, .context = trial};
    Solution solution;
    search_plan(&trial->scenario, &options, &trial->control, &solution, NULL);
    trial->score = solution.score;
    trial->lower_bound = solution.lower_bound;
    solution_free(&solution);
}

/* Plain breadth-first search under `single`, for one load and three escorts on up to 128 cells.
 * A state is four cells of seven bits, the load lowest and the escorts in order. */
typedef struct {
    const Scenario *scenario;
    int steps;
} Flood;

static uint32_t pack(Cell load, Cell a, Cell b, Cell c) {
    const Cell low = min_int(a, min_int(b, c));
    const Cell high = max_int(a, max_int(b, c));
    return (uint32_t)(load | low << 7 | (a + b + c - low - high) << 14 | high << 21);
}

static void flood(void *context) {
    Flood *work = context;
    const Layout *layout = &work->scenario->layout;
    Cell links[128][DIRECTION_COUNT];
    for (int i = 0; i < layout_cell_count(layout) * DIRECTION_COUNT; i++) {
        links[i / 4][i % 4] = layout_link(layout, i / 4, (Direction)(i % 4));
    }
    Cell start[4];
    scenario_find(work->scenario, CONTENT_REQUESTED, start);
    scenario_find(work->scenario, CONTENT_ESCORT, start + 1);
    uint8_t *seen = alloc_array(1 << 25, 1);
    uint32_t *queue = alloc_array((1 << 28) / 6, sizeof *queue);
    size_t count = 0;
    queue[count++] = pack(start[0], start[1], start[2], start[3]);
    work->steps = 0;
    for (size_t head = 0, level_end = 1; !layout->output[queue[head] & 127];) {
        const int state = (int)queue[head];
        const Cell load = state & 127;
        const Cell escorts[] = {state >> 7 & 127, state >> 14 & 127, state >> 21};
        for (int move = 0; move < 3 * DIRECTION_COUNT; move++) {
            const Cell from = escorts[move / 4];
            const Cell to = links[from][move % 4];
            const Cell second = escorts[(move / 4 + 1) % 3];
            const Cell third = escorts[(move / 4 + 2) % 3];
            if (to == NO_CELL || to == second || to == third) {
                continue;
            }
            const uint32_t next = pack(to == load ? from : load, to, second, third);
            if (!(seen[next / 8] & 1U << next % 8)) {
                seen[next / 8] |= (uint8_t)(1U << next % 8);
                queue[count++] = next;
            }
        }
        if (++head == level_end) {
            level_end = count;
            work->steps++;
        }
    }
    free(queue);
    free(seen);
}

static Trial named_trial(const char *grid, const char *output, const char *escorts,
                         const char *load, Rules rules) {
    Trial trial = {.scenario = fixture_scenario(grid, output, escorts, load),
                   .time_limit = TIME_LIMIT};
    trial.scenario.rules = rules;
    return trial;
}

static void bench_named_cases(void) {
    Trial trial =
        named_trial("10x10", "1:1", "1:1 2:1 3:1", "10:10", (Rules){.moves = MOVES_SINGLE});
    Flood plain = {&trial.scenario, 0};
    const double plain_seconds = bench_seconds(flood, &plain, 2);
    const double seconds = bench_seconds(run_trial, &trial, 1);
    bench_target(plain.steps == 63 && trial.score.makespan == 63 && trial.lower_bound == 63 &&
                     plain_seconds >= 10 * seconds,
                 "10x10 single: %d steps, proved in %.1f ms, %.0f times as fast as plain "
                 "breadth-first search (63 steps, 10 times)",
                 (int)trial.score.makespan, 1e3 * seconds, plain_seconds / seconds);

    const Rules together = {.moves = MOVES_BLOCK, .parallel = true};
    trial = named_trial("13x7", "7:1", "3:2 4:3 6:1", "10:7", together);
    run_trial(&trial);
    bench_target(trial.score.makespan == 11 && trial.score.moves == 61 && trial.lower_bound == 11,
                 "13x7 block, parallel: %d steps and %d load moves, proved in %.3f s (11 and 61)",
                 (int)trial.score.makespan, (int)trial.score.moves, trial.proof);

    trial = named_trial("10x10", "1:1", "1:3 2:1 4:8", "10:10", together);
    run_trial(&trial);
    bench_target(trial.score.makespan == 19 && trial.lower_bound == 19,
                 "10x10 block, parallel: %d steps, proved in %.3f s (19 within %d s)",
                 (int)trial.score.makespan, trial.proof, TIME_LIMIT);
}

/* The grids and outputs of Bukchin and Raviv's experiments. */
static const struct {
    const char *grid;
    const char *outputs;
} SIZES[] = {{"9x5", "5:1"},
             {"13x7", "7:1"},
             {"10x10", "1:1"},
             {"16x10", "5:1 12:1"},
             {"27x10", "5:1 14:1 23:1"}};

typedef struct {
    int cases;
    int proved;
    double gaps; /* each a share of its plan's makespan */
    double slowest_first_plan;
} Summary;

static Scenario seeded_case(int index, int loads) {
    Rng rng = rng_stream(CONTROL_DEFAULT_SEED, (uint64_t)index * 8 + (uint64_t)loads);
    const int size = index % COUNT_OF(SIZES);
    const Layout layout = fixture_layout(SIZES[size].grid, SIZES[size].outputs);
    const int escorts = loads == 1 ? 3 + rng_below(&rng, 6) : 8 + rng_below(&rng, 9);
    for (;;) {
        const Scenario scenario = fixture_random_scenario(&rng, &layout, escorts, loads);
        Position start;
        position_begin(&scenario, &start);
        if (start.waiting == loads) {
            return scenario;
        }
    }
}

static void add_case(Summary *summary, const Trial *trial) {
    summary->cases++;
    summary->proved += isfinite(trial->proof) != 0;
    summary->gaps += 1 - (double)trial->lower_bound / (double)trial->score.makespan;
    summary->slowest_first_plan = fmax(summary->slowest_first_plan, trial->first_plan);
}

/* Runs `count` cases under each rule, with and without parallel moves. */
static Summary bench_seeded_cases(int loads, int count) {
    Summary all = {0};
    for (int mode = 0; mode < 2 * MOVE_RULE_CHOICES.count; mode++) {
        const Rules rules = {.moves = (MoveRule)(mode / 2), .parallel = mode % 2};
        Summary part = {0};
        for (int i = 0; i < count; i++) {
            Trial trial = {.scenario = seeded_case(mode * count + i, loads),
                           .time_limit = TIME_LIMIT,
                           .stop_at_proof = true};
            trial.scenario.rules = rules;
            run_trial(&trial);
            add_case(&part, &trial);
            add_case(&all, &trial);
        }
        bench_note("%d load%s, %s%s: %d of %d proved, mean gap %.1f%%", loads, plural(loads),
                   MOVE_RULE_CHOICES.names[rules.moves], rules.parallel ? ", parallel" : "",
                   part.proved, part.cases, 100 * part.gaps / part.cases);
    }
    bench_target(all.slowest_first_plan <= 1,
                 "%d load%s: every case has a legal plan within %.3f s (1 s)", loads, plural(loads),
                 all.slowest_first_plan);
    return all;
}

/* The flowtime under block with parallel moves, as Raviv's own experiments have it. */
static void bench_four_load_proofs(void) {
    enum { SECONDS = 5 };
    int proved = 0;
    double slowest = 0;
    for (int i = LARGE_CROWD_COUNT; i < CROWD_COUNT; i++) {
        Trial trial = {
            .scenario = crowd_scenario(&CROWDS[i]), .time_limit = SECONDS, .stop_at_proof = true};
        run_trial(&trial);
        proved += isfinite(trial.proof) != 0;
        slowest = isfinite(trial.proof) ? fmax(slowest, trial.proof) : slowest;
    }
    const int cases = CROWD_COUNT - LARGE_CROWD_COUNT;
    bench_target(10 * proved >= 9 * cases,
                 "4 loads, flowtime, block, parallel: %d of %d proved, the slowest in %.2f s (nine "
                 "in ten within %d s)",
                 proved, cases, slowest, SECONDS);
}

static void bench_largest_floor(void) {
    Trial trial = {.scenario = fixture_scenario("64x64", "1:1", "1:1", "64:64")};
    for (int moves = 0; moves < MOVE_RULE_CHOICES.count; moves++) {
        trial.scenario.rules.moves = (MoveRule)moves;
        bench_note("64x64 %s, one escort, corner to corner: proved in %.1f ms",
                   MOVE_RULE_CHOICES.names[moves], 1e3 * bench_seconds(run_trial, &trial, 0.3));
    }
}

static void do_nothing(void *context) {
    (void)context;
}

static void bench_memory_cap(void) {
    enum { CAP_MEGABYTES = 32 };
    Trial trial = {.scenario = seeded_case(2, 4),
                   .time_limit = TIME_LIMIT,
                   .memory_cap = (size_t)CAP_MEGABYTES << 20};
    const double used =
        bench_peak_megabytes(run_trial, &trial) - bench_peak_megabytes(do_nothing, NULL);
    bench_target(used <= CAP_MEGABYTES, "four loads under a memory cap: %.0f MiB at the peak (%d)",
                 used, CAP_MEGABYTES);
}

void bench_search(void) {
    const char *setting = getenv("SEARCH_CASES");
    int scale = 1;
    if (setting && parse_int(setting, 1, 1000, &scale, NULL) != STATUS_OK) {
        bench_note("SEARCH_CASES is not a number from 1 to 1000; using 1");
    }
    bench_memory_cap();
    bench_named_cases();
    bench_largest_floor();
    bench_four_load_proofs();
    const Summary one = bench_seeded_cases(1, 20 * scale);
    bench_target(10 * one.proved >= 9 * one.cases,
                 "1 load: %d of %d proved within %d s (nine in ten), mean gap %.1f%%", one.proved,
                 one.cases, TIME_LIMIT, 100 * one.gaps / one.cases);
    const Summary four = bench_seeded_cases(4, 3 * scale);
    const double gap_pct = 100 * four.gaps / four.cases;
    bench_note("4 loads: %d of %d proved within %d s, mean gap %.1f%%", four.proved, four.cases,
               TIME_LIMIT, gap_pct);
    if (scale == 1) {
        bench_target(gap_pct <= MOST_GAP_PCT, "4 loads: that gap is %.2f%% (%.1f%%)", gap_pct,
                     MOST_GAP_PCT);
    }
}
