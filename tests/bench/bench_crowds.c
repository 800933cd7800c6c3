/* Many loads at once, through the planner: against EscortFlow's greedy rule, and at full size. */
#include "config.h"

#include <math.h>
#include <stdlib.h>

#include "bench/bench.h"
#include "support/crowds.h"
#include "support/fixtures.h"
#include "upbs/solve/planner.h"
#include "upbs/solve/search.h"

/* INFINITY without a plan. */
static double flowtime_within(const Scenario *scenario, double seconds) {
    Control control;
    control_init(&control, seconds);
    Solution solution;
    if (planner_solve(scenario, &(PlanOptions){0}, &control, &solution, NULL) != STATUS_OK) {
        return INFINITY;
    }
    const double flowtime = (double)solution.score.flowtime;
    solution_free(&solution);
    return flowtime;
}

typedef struct {
    double total; /* as a share of the greedy's */
    double worst; /* the same for one case */
} CrowdShares;

static CrowdShares against_greedy(int count, double seconds) {
    double ours = 0;
    double theirs = 0;
    double worst = 0;
    for (int i = 0; i < count; i++) {
        const Scenario scenario = crowd_scenario(&CROWDS[i]);
        const double flowtime = flowtime_within(&scenario, seconds);
        ours += flowtime;
        theirs += CROWDS[i].greedy_flowtime;
        worst = fmax(worst, flowtime / CROWDS[i].greedy_flowtime);
    }
    return (CrowdShares){ours / theirs, worst};
}

typedef struct {
    Scenario scenario;
    Control control;
    double first_plan; /* on clock_seconds() */
} FullFloor;

static void stop_at_first_plan(const Solution *solution, void *context) {
    FullFloor *floor = context;
    if (solution->plan.step_count > 0 && isinf(floor->first_plan)) {
        floor->first_plan = clock_seconds();
        control_cancel(&floor->control);
    }
}

static void plan_full_floor(void *context) {
    FullFloor *floor = context;
    control_init(&floor->control, 10);
    floor->first_plan = INFINITY;
    const PlanOptions options = {.improved = stop_at_first_plan, .context = floor};
    Solution solution;
    if (planner_solve(&floor->scenario, &options, &floor->control, &solution, NULL) == STATUS_OK) {
        solution_free(&solution);
    }
}

static void bench_thousand(const char *outputs, int escorts, MoveRule moves, After after) {
    Rng rng = rng_stream(12, 0);
    const Layout layout = fixture_layout("64x64", outputs);
    FullFloor floor = {.scenario = fixture_random_scenario(&rng, &layout, escorts, 1000)};
    floor.scenario.rules = (Rules){moves, true, after};
    floor.scenario.objective = OBJECTIVE_FLOWTIME;
    const double megabytes = bench_peak_megabytes(plan_full_floor, &floor);
    const double begun = clock_seconds();
    plan_full_floor(&floor);
    const double seconds = floor.first_plan - begun;
    const int count = layout_count_outputs(&layout);
    bench_target(seconds <= 1 && megabytes <= SEARCH_MEMORY_CAP >> 20,
                 "1000 loads on 64x64, %d output%s, %d escorts, %s, %s: a parallel plan in %.2f s "
                 "(target 1) and %.0f MB",
                 count, plural(count), escorts, MOVE_RULE_CHOICES.names[moves],
                 AFTER_CHOICES.names[after], seconds, megabytes);
}

void bench_crowds(void) {
    /* These come first, since a child process starts with the memory that its parent holds. */
    const char *eight = "4:1 12:1 20:1 28:1 36:1 44:1 52:1 60:1";
    bench_thousand(eight, 64, MOVES_BLOCK, AFTER_LEAVE);
    bench_thousand(eight, 200, MOVES_BLOCK, AFTER_CONTINUE);
    bench_thousand(eight, 40, MOVES_TANDEM, AFTER_LEAVE);
    bench_thousand(eight, 200, MOVES_SINGLE, AFTER_LEAVE);
    bench_thousand("1:1", 64, MOVES_BLOCK, AFTER_LEAVE);
    bench_thousand("1:1", 8, MOVES_TANDEM, AFTER_LEAVE);

    const CrowdShares quick = against_greedy(LARGE_CROWD_COUNT, 0.02);
    bench_target(quick.total <= 1,
                 "8 to 64 loads in 20 ms: %.3f of the greedy's flowtime (target 1)", quick.total);
    const CrowdShares slow = against_greedy(CROWD_COUNT, 1);
    bench_target(slow.total <= 0.8, "4 to 64 loads in 1 s: %.3f of it (target 0.8)", slow.total);
    bench_target(slow.worst <= 1, "the worst of those cases: %.3f of it (target 1)", slow.worst);
}
