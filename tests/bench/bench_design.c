/* The design methods against their targets. */
#include "config.h"

#include <stddef.h>

#include "bench/bench.h"
#include "support/fixtures.h"
#include "support/frontiers.h"
#include "support/plain_sweep.h"

enum { SPEEDUP_TARGET = 8, PROOF_SECONDS = 20, SEARCH_SECONDS = 5, LARGE_SECONDS = 60 };

static const double GAP_TARGET_PCT = 0.5;

typedef struct {
    const char *size;
    DesignRequest request;
    int threads;
    double time_limit;
    Design design;
} Job;

static void run(void *context) {
    Job *job = context;
    const Layout start = fixture_layout(job->size, "1:1");
    Control control;
    control_init(&control, job->time_limit);
    control.threads = job->threads;
    design_free(&job->design);
    DesignRequest request = frontiers_request(&start, MOVES_TANDEM, job->request.method);
    request.evaluate = job->request.evaluate;
    design_run(&request, &control, &job->design, NULL);
}

static void compare_evaluators(void) {
    Job fast = {.size = "5x5", .request = {.method = DESIGN_EXACT}, .threads = 1};
    Job plain = fast;
    plain.request.evaluate = plain_sweep;
    const double fast_seconds = bench_seconds(run, &fast, 0.5);
    const double plain_seconds = bench_seconds(run, &plain, 2);
    const bool right = frontiers_gap_pct(&fast.design.best, KNOWN_5X5) == 0 &&
                       frontiers_gap_pct(&plain.design.best, KNOWN_5X5) == 0;
    bench_target(right && plain_seconds / fast_seconds >= SPEEDUP_TARGET,
                 "exact 5x5, one thread, %lld evaluations: %.0f ms against %.0f ms over the plain "
                 "evaluator, %.1f times faster (target %d)",
                 (long long)fast.design.evaluations, fast_seconds * 1e3, plain_seconds * 1e3,
                 plain_seconds / fast_seconds, SPEEDUP_TARGET);
    design_free(&fast.design);
    design_free(&plain.design);
}

static void prove_6x6(void) {
    Job job = {.size = "6x6",
               .request = {.method = DESIGN_EXACT},
               .threads = 2,
               .time_limit = PROOF_SECONDS};
    const double seconds = bench_seconds(run, &job, 0);
    const Frontier *best = &job.design.best;
    bench_target(frontier_is_complete(best) && frontiers_gap_pct(best, KNOWN_6X6) == 0,
                 "exact 6x6, two threads, %lld evaluations: %d of 25 rows proved in %.1f s "
                 "(target all in %d s)",
                 (long long)job.design.evaluations, min_int(best->settled, best->last) + 1, seconds,
                 PROOF_SECONDS);
    design_free(&job.design);
}

static void search_6x6(void) {
    Job job = {.size = "6x6",
               .request = {.method = DESIGN_SEARCH},
               .threads = 2,
               .time_limit = SEARCH_SECONDS};
    const double seconds = bench_seconds(run, &job, 0);
    const double gap = frontiers_gap_pct(&job.design.best, KNOWN_6X6);
    bench_target(
        gap <= GAP_TARGET_PCT,
        "search 6x6: at most %.2f%% above each optimum after %.1f s (target %.1f%% in %d s)", gap,
        seconds, GAP_TARGET_PCT, SEARCH_SECONDS);
    design_free(&job.design);
}

static int cells_within(const Frontier *frontier, double pct) {
    const Question question = {QUESTION_WITHIN, pct, .cost_ratio = DEFAULT_COST_RATIO};
    Answer answer = {0};
    question_answer(&question, frontier, &answer, NULL);
    return answer.count;
}

static void search_13x12(void) {
    Job job = {.size = "13x12",
               .request = {.method = DESIGN_SEARCH},
               .threads = 2,
               .time_limit = LARGE_SECONDS};
    const double seconds = bench_seconds(run, &job, 0);
    const Frontier *best = &job.design.best;
    const Frontier *greedy = &job.design.greedy;
    bool never_worse = true;
    for (int count = 0; count <= greedy->last; count++) {
        never_worse = never_worse && best->rows[count].total <= greedy->rows[count].total;
    }
    bench_target(
        never_worse,
        "search 13x12, %.0f s: up to %d cells against greedy's %d; within 10%%, %d against "
        "%d (target never worse)",
        seconds, best->last, greedy->last, cells_within(best, 10), cells_within(greedy, 10));
    design_free(&job.design);
}

void bench_design(void) {
    compare_evaluators();
    prove_6x6();
    search_6x6();
    search_13x12();
}
