/* The engines teg and me, against exhaustive search. */
#include "config.h"

#include <math.h>

#include "solve/lp/mip.h"
#include "solve/lp/stages.h"
#include "support/fixtures.h"
#include "support/plain_search.h"
#include "support/reference.h"
#include "support/test.h"
#include "upbs/solve/planner.h"

static Solution solve(const Scenario *scenario, PlanOptions options) {
    Solution solution;
    Error error = {{0}};
    if (planner_solve(scenario, &options, NULL, &solution, &error) != STATUS_OK) {
        fail_msg("%s", error.text);
    }
    plan_free(&solution.plan);
    return solution;
}

static void assert_refused(const Scenario *scenario, PlanOptions options, Status status,
                           const char *why) {
    Solution solution;
    Error error;
    assert_int_equal(planner_solve(scenario, &options, NULL, &solution, &error), status);
    assert_contains(error.text, why);
}

static Scenario random_scenario(Rng *rng, int loads) {
    const Layout layout = fixture_random_layout(rng, 3, 2 + rng_below(rng, 2), 15);
    Scenario scenario = fixture_random_scenario(rng, &layout, 2 + rng_below(rng, 2), loads);
    scenario.rules =
        (Rules){(MoveRule)rng_below(rng, 3), rng_below(rng, 2) == 0, (After)rng_below(rng, 3)};
    scenario.objective = (Objective)rng_below(rng, 3);
    return scenario;
}

/* Gives the model a horizon just beyond `score` but no plan, so that the answer is its own. */
static void improve_unaided(Mip *mip, Score score) {
    mip->cost = weights_cost(mip->weights, score) + 1;
    assert_int_equal(mip_improve(mip, NULL), STATUS_OK);
    assert_true(mip->plan.step_count > 0);
    assert_true(mip->bound == mip->cost);
}

TEST(the_graph_alone_matches_plain_search_under_every_rule) {
    int solved = 0;
    for (uint64_t seed = 0; seed < 180; seed++) {
        Rng rng = rng_stream(4, seed);
        const Scenario scenario = random_scenario(&rng, 1 + rng_below(&rng, 3));
        Score best;
        if (!plain_search(&scenario, &best)) {
            assert_refused(&scenario, (PlanOptions){.engine = ENGINE_TEG}, STATUS_NO, "no plan");
        } else if (best.makespan > 0 && score_value(best, scenario.objective) <= 8) {
            const PlanOptions options = {0};
            Mip mip = mip_begin(&scenario, &options, ENGINE_TEG, (LoadPath){0}, NULL);
            improve_unaided(&mip, best);
            assert_int_equal(score_value(mip.score, scenario.objective),
                             score_value(best, scenario.objective));
            assert_int_equal(mip.score.moves, best.moves);
            mip_free(&mip);
            solved++;
        }
    }
    assert_true(solved > 70);
}

TEST(teg_proves_the_small_reference_plans) {
    int solved = 0;
    for (int i = 0; i < REFERENCE_PLAN_COUNT; i++) {
        const ReferencePlan *row = &REFERENCE_PLANS[i];
        const Scenario scenario = reference_scenario(row);
        const bool is_small = row->best <= (layout_cell_count(&scenario.layout) <= 12 ? 11 : 6);
        if (row->best == REFERENCE_NO_PLAN) {
            assert_refused(&scenario, (PlanOptions){.engine = ENGINE_TEG}, STATUS_NO, "no plan");
        } else if (is_small) {
            const Solution solution = solve(&scenario, (PlanOptions){.engine = ENGINE_TEG});
            assert_true(solution.optimal);
            assert_int_equal(solution.lower_bound, row->best);
            assert_int_equal(score_value(solution.score, row->objective), row->best);
            solved++;
        }
    }
    assert_int_equal(solved, 32);
}

TEST(weights_trade_steps_for_load_moves) {
    Scenario scenario = fixture_scenario("4x3", "1:1", "1:1 2:1 1:2", "4:2");
    scenario.rules = (Rules){.moves = MOVES_BLOCK, .parallel = true};
    Score quickest;
    Score lightest;
    assert_true(plain_search(&scenario, &quickest));
    scenario.objective = OBJECTIVE_MOVES;
    assert_true(plain_search(&scenario, &lightest));
    assert_true(quickest.moves > lightest.moves);

    const ScoreWeights hurried = {1, 0, 0.01};
    Solution solution = solve(&scenario, (PlanOptions){.weights = hurried});
    assert_int_equal(solution.engine, ENGINE_TEG);
    assert_true(solution.optimal);
    assert_memory_equal(&solution.score, &quickest, sizeof quickest);
    assert_true(fabs(solution.weighted_bound - weights_cost(hurried, quickest)) < 1e-9);
    solution = solve(&scenario, (PlanOptions){.weights = {0, 0.01, 1}});
    assert_memory_equal(&solution.score, &lightest, sizeof lightest);
}

/* A horizon that is too short would show as a cheaper plan under another objective. */
TEST(no_plan_beats_the_weighted_optimum) {
    static const double choices[] = {0, 0, 0.001, 0.3, 1, 2.5, MAX_WEIGHT};
    int solved = 0;
    for (uint64_t seed = 0; seed < 30; seed++) {
        Rng rng = rng_stream(7, seed);
        Scenario scenario = random_scenario(&rng, 2);
        ScoreWeights weights = {0};
        while (!weights_given(weights)) {
            weights.makespan = choices[rng_below(&rng, COUNT_OF(choices))];
            weights.flowtime = choices[rng_below(&rng, COUNT_OF(choices))];
            weights.moves = choices[rng_below(&rng, COUNT_OF(choices))];
        }
        Score rival;
        if (!plain_search(&scenario, &rival) || rival.moves > 7) {
            continue;
        }
        const Solution solution = solve(&scenario, (PlanOptions){.weights = weights});
        assert_true(solution.optimal);
        for (int objective = 0; objective < OBJECTIVE_CHOICES.count; objective++) {
            scenario.objective = (Objective)objective;
            assert_true(plain_search(&scenario, &rival));
            assert_true(weights_cost(weights, solution.score) <=
                        weights_cost(weights, rival) + 1e-9);
        }
        solved++;
    }
    assert_true(solved > 10);
}

/* The cells that the requested load visits in a plan. */
static LoadPath path_of(const Scenario *scenario, const Plan *plan, Cell *cells) {
    LoadPath path = {cells, scenario_find(scenario, CONTENT_REQUESTED, cells)};
    const Layout *layout = &scenario->layout;
    for (int index = 0; index < plan->step_count; index++) {
        const Step step = plan_step(plan, index);
        const Cell load = cells[path.count - 1];
        for (int r = 0; r < step.count; r++) {
            for (int i = 0; i < run_length(layout, step.runs[r]); i++) {
                if (run_load(layout, step.runs[r], i) == load) {
                    cells[path.count++] = run_load(layout, step.runs[r], i - 1);
                }
            }
        }
    }
    return path;
}

TEST(me_reaches_the_optimum_along_an_optimal_path) {
    int solved = 0;
    for (uint64_t seed = 0; seed < 80; seed++) {
        Rng rng = rng_stream(5, seed);
        Scenario scenario = random_scenario(&rng, 1);
        if (!scenario.rules.parallel) { /* the stages take larger grids in their stride */
            const Layout layout = fixture_random_layout(&rng, 5, 4, 15);
            const Scenario small = scenario;
            scenario = fixture_random_scenario(&rng, &layout, 1 + rng_below(&rng, 4), 1);
            scenario.rules = small.rules;
            scenario.objective = small.objective;
        }
        Solution best;
        if (planner_solve(&scenario, &(PlanOptions){0}, NULL, &best, NULL) == STATUS_OK &&
            best.score.makespan > 0) {
            Cell cells[MAX_CELLS];
            const LoadPath path = path_of(&scenario, &best.plan, cells);
            const Solution solution = solve(&scenario, (PlanOptions){.path = path});
            assert_true(best.optimal && solution.path_optimal && !solution.optimal);
            assert_int_equal(score_value(solution.score, scenario.objective), best.lower_bound);
            assert_true(solution.lower_bound <= best.lower_bound);
            assert_true(solution.score.moves <= best.score.moves);
            solved++;
        }
        solution_free(&best);
    }
    assert_true(solved > 45);
}

/* A random walk from the requested load, or no path if it does not soon find an output. */
static LoadPath random_path(Rng *rng, const Scenario *scenario, Cell *cells) {
    int count = scenario_find(scenario, CONTENT_REQUESTED, cells);
    if (count == 0) {
        return (LoadPath){0};
    }
    for (int tries = 0; tries < 20 && count < 5 && !scenario->layout.output[cells[count - 1]];
         tries++) {
        cells[count] =
            layout_link(&scenario->layout, cells[count - 1], (Direction)rng_below(rng, 4));
        count += cells[count] != NO_CELL;
    }
    return (LoadPath){cells, scenario->layout.output[cells[count - 1]] ? count : 0};
}

TEST(the_stages_bound_the_graph_along_any_path) {
    int compared = 0;
    for (uint64_t seed = 0; seed < 200; seed++) {
        Rng rng = rng_stream(6, seed);
        Scenario scenario = random_scenario(&rng, 1);
        scenario.rules.parallel = false;
        Cell cells[MAX_CELLS];
        const PlanOptions options = {.path = random_path(&rng, &scenario, cells)};
        if (options.path.count < 2) {
            continue;
        }
        Mip staged = mip_begin(&scenario, &options, ENGINE_ME, options.path, NULL);
        if (stages_solve(&staged, NULL) == STATUS_OK) {
            Cell followed[MAX_CELLS];
            assert_int_equal(path_of(&scenario, &staged.plan, followed).count, options.path.count);
            assert_memory_equal(followed, cells, (size_t)options.path.count * sizeof(Cell));
            Mip timed = mip_begin(&scenario, &options, ENGINE_ME, options.path, NULL);
            improve_unaided(&timed, staged.score);
            assert_true(staged.bound <= timed.cost && timed.cost <= staged.cost);
            mip_free(&timed);
            compared++;
        }
        mip_free(&staged);
    }
    assert_true(compared > 60);
}

TEST(me_follows_the_se_path_by_default) {
    Scenario scenario = fixture_scenario("4x4", "1:1", "1:1", "3:3");
    assert_int_equal(solve(&scenario, (PlanOptions){.engine = ENGINE_ME}).score.makespan, 11);
    scenario = fixture_scenario("10x10", "1:1", "1:1 2:1 3:1", "10:10");
    scenario.rules.moves = MOVES_SINGLE;
    const Solution solution = solve(&scenario, (PlanOptions){.engine = ENGINE_ME});
    assert_int_equal(solution.score.makespan, 63);
    assert_true(solution.path_optimal && !solution.optimal);
}

TEST(me_needs_a_path_where_escorts_must_work_together) {
    const Scenario scenario = fixture_scenario("3x1", "1:1", "1:1 2:1", "3:1");
    assert_refused(&scenario, (PlanOptions){.engine = ENGINE_ME}, STATUS_INVALID, "no SE path");
    const PlanOptions straight = {.path = {(Cell[]){2, 1, 0}, 3}};
    assert_int_equal(solve(&scenario, straight).score.makespan, 2);
    const Scenario alone = fixture_scenario("3x1", "1:1", "1:1", "3:1");
    assert_refused(&alone, straight, STATUS_NO, "no plan follows this path");
}

TEST(models_too_large_are_refused) {
    const Scenario scenario = fixture_scenario("64x64", "1:1", "1:1", "60:60");
    for (Engine engine = ENGINE_LP; engine <= ENGINE_ME; engine++) {
        if (engine != ENGINE_SEARCH) {
            assert_refused(&scenario, (PlanOptions){.engine = engine}, STATUS_INVALID, "too large");
            assert_refused(&scenario, (PlanOptions){.engine = engine}, STATUS_INVALID,
                           "use the engine search");
        }
    }
}

static void cancel(const Solution *solution, void *control) {
    assert_int_equal(solution->engine, ENGINE_TEG);
    control_cancel(control);
}

TEST(a_cancelled_teg_keeps_its_first_plan_unproved) {
    const Scenario scenario = fixture_scenario("5x5", "1:1", "1:1", "5:5");
    Control control;
    control_init(&control, 0);
    const PlanOptions options = {.engine = ENGINE_TEG, .improved = cancel, .context = &control};
    Solution solution;
    assert_int_equal(planner_solve(&scenario, &options, &control, &solution, NULL), STATUS_OK);
    assert_false(solution.optimal);
    assert_in_range(solution.lower_bound, 8, solution.score.makespan - 1);
    assert_true(control.deadline == 0);
    solution_free(&solution);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(the_graph_alone_matches_plain_search_under_every_rule),
        cmocka_unit_test(teg_proves_the_small_reference_plans),
        cmocka_unit_test(weights_trade_steps_for_load_moves),
        cmocka_unit_test(no_plan_beats_the_weighted_optimum),
        cmocka_unit_test(me_reaches_the_optimum_along_an_optimal_path),
        cmocka_unit_test(the_stages_bound_the_graph_along_any_path),
        cmocka_unit_test(me_follows_the_se_path_by_default),
        cmocka_unit_test(me_needs_a_path_where_escorts_must_work_together),
        cmocka_unit_test(models_too_large_are_refused),
        cmocka_unit_test(a_cancelled_teg_keeps_its_first_plan_unproved),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
