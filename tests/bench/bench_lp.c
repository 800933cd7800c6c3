/* FW+LP with one LP for a whole layout, against the paper's one LP for each instance; and the
 * two MIPs. */
#include "config.h"

#include "bench/bench.h"
#include "solve/lp/mip.h"
#include "solve/lp/se.h"
#include "support/fixtures.h"
#include "support/reference.h"
#include "upbs/solve/planner.h"

enum { MOST_SECONDS = 20 };

typedef struct {
    Layout layout;
    int64_t total;
} Job;

static void with_one_lp(void *context) {
    static Evaluation evaluation;
    Job *job = context;
    const Status status =
        se_evaluate(&job->layout, MOVES_TANDEM, (RunTimes){0}, NULL, &evaluation, NULL);
    job->total = status == STATUS_OK ? evaluation.tally.total : -1;
}

static int instance_steps(const Floyd *floyd, Cell load, Cell escort) {
    Scenario scenario;
    scenario_init(&scenario, floyd->layout);
    scenario.start[load] = CONTENT_REQUESTED;
    scenario.start[escort] = CONTENT_ESCORT;
    SeTrace trace = {0};
    se_solve_priced(&scenario, floyd, NULL, &trace, NULL);
    const int steps = trace.objective;
    se_trace_free(&trace);
    return steps;
}

/* As in the paper, the distances are found once beforehand. */
static void with_an_lp_each(void *context) {
    Job *job = context;
    const Layout *layout = &job->layout;
    Floyd floyd;
    floyd_run(layout, MOVES_TANDEM, (RunTimes){0}, false, NULL, &floyd, NULL);
    job->total = 0;
    for (Cell load = 0; load < layout_cell_count(layout); load++) {
        for (Cell escort = 0; escort < layout_cell_count(layout); escort++) {
            if (layout_is_storage(layout, load) && escort != load) {
                job->total += instance_steps(&floyd, load, escort);
            }
        }
    }
    floyd_free(&floyd);
}

typedef struct {
    Scenario scenario;
    Engine engine;
    Solution solution; /* without its plan */
} Retrieval;

static void retrieve(void *context) {
    Retrieval *job = context;
    Control control;
    control_init(&control, MOST_SECONDS);
    planner_solve(&job->scenario, &(PlanOptions){.engine = job->engine}, &control, &job->solution,
                  NULL);
    plan_free(&job->solution.plan);
}

/* The comparison that the paper leaves open. */
static void compare_mips(void) {
    Retrieval job = {.scenario = fixture_scenario("4x4", "1:1", "1:1 2:1", "3:3")};
    for (job.engine = ENGINE_TEG; job.engine <= ENGINE_ME; job.engine++) {
        const double seconds = bench_seconds(retrieve, &job, 0.2);
        const Solution *solution = &job.solution;
        bench_note("4x4, two escorts, by %s: %lld steps, %s, %.0f ms", engine_title(job.engine),
                   (long long)solution->score.makespan,
                   solution->optimal || solution->path_optimal ? "proved" : "not proved",
                   seconds * 1e3);
    }
}

/* No other engine gives the MIP a plan here, so whatever it has, it found. */
static bool mip_proves(const ReferencePlan *row, const Scenario *scenario) {
    const PlanOptions options = {0};
    Control control;
    control_init(&control, MOST_SECONDS);
    Mip mip = mip_begin(scenario, &options, ENGINE_TEG, (LoadPath){0}, &control);
    mip_improve(&mip, NULL);
    const bool proved = mip.cost == row->best && mip.bound == row->best;
    mip_free(&mip);
    return proved;
}

static void prove_small_references(void) {
    enum { MOST_CELLS = 12, MOST_COST = 12 };
    int small = 0;
    int proved = 0;
    const double start = clock_seconds();
    for (int i = 0; i < REFERENCE_PLAN_COUNT; i++) {
        const ReferencePlan *row = &REFERENCE_PLANS[i];
        const Scenario scenario = reference_scenario(row);
        if (layout_cell_count(&scenario.layout) <= MOST_CELLS && row->best != REFERENCE_NO_PLAN &&
            row->best <= MOST_COST) {
            small++;
            proved += mip_proves(row, &scenario);
        }
    }
    bench_target(proved == small,
                 "TEG's MIP alone, on the %d reference plans of up to %d cells and an optimum up "
                 "to %d: %d found and "
                 "proved, in %.1f s together (all, within %d s each)",
                 small, MOST_CELLS, MOST_COST, proved, clock_seconds() - start, MOST_SECONDS);
}

void bench_lp(void) {
    Job ours = {.layout = fixture_layout("6x6", "1:1")};
    Job papers = ours;
    const double fast = bench_seconds(with_one_lp, &ours, 0.3);
    const double slow = bench_seconds(with_an_lp_each, &papers, 2);
    bench_target(ours.total == papers.total && slow >= 100 * fast,
                 "6x6 E[RD]: one LP %.2f ms, one per instance %.0f ms, totals %lld and %lld: %.0f "
                 "times faster (target 100)",
                 fast * 1e3, slow * 1e3, (long long)ours.total, (long long)papers.total,
                 slow / fast);

    static const char *const sizes[] = {"4x4", "12x12", "13x12", "20x20"};
    for (int i = 0; i < COUNT_OF(sizes); i++) {
        Job job = {.layout = fixture_layout(sizes[i], "1:1")};
        bench_note("%s E[RD] by FW+LP: %.1f ms", sizes[i],
                   bench_seconds(with_one_lp, &job, 0.5) * 1e3);
    }
    compare_mips();
    prove_small_references();
}
