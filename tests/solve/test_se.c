/* The FW+LP engine, against the paper's figures and exhaustive search. */
#include "config.h"

#include <math.h>

#include "solve/lp/se.h"
#include "solve/one_load/one_escort.h"
#include "support/fixtures.h"
#include "support/plain_search.h"
#include "support/reference.h"
#include "support/test.h"
#include "upbs/solve/evaluator.h"
#include "upbs/solve/planner.h"
#include "upbs/solve/se_trace.h"

static const PlanOptions BY_LP = {.engine = ENGINE_LP};

static Evaluation evaluate(const Layout *layout, MoveRule moves, Engine engine) {
    Evaluation evaluation;
    assert_int_equal(evaluator_run(layout, (EvaluateOptions){moves, engine, .escort_count = 1},
                                   NULL, &evaluation, NULL),
                     STATUS_OK);
    return evaluation;
}

static Score score_of(const Scenario *scenario) {
    Solution solution;
    assert_int_equal(planner_solve(scenario, &BY_LP, NULL, &solution, NULL), STATUS_OK);
    assert_true(solution.optimal);
    const Score score = solution.score;
    solution_free(&solution);
    return score;
}

TEST(it_gives_the_papers_table_1) {
    static const int hundredths[] = {280, 640,  1000, 280,  540,  833,  1193, 640,
                                     833, 1093, 1387, 1000, 1193, 1387, 1660};
    const Layout layout = fixture_layout("4x4", "1:1");
    const Evaluation evaluation = evaluate(&layout, MOVES_TANDEM, ENGINE_AUTO);
    assert_int_equal(evaluation.engine, ENGINE_LP);
    assert_int_equal(evaluation.tally.total, 2094);
    assert_int_equal(evaluation.tally.instances, 225);
    for (Cell cell = 1; cell <= COUNT_OF(hundredths); cell++) {
        assert_int_equal(lround(100 * tally_erd(evaluation.per_cell[cell])), hundredths[cell - 1]);
    }
    assert_int_equal(evaluate(&layout, MOVES_SINGLE, ENGINE_LP).tally.total, 2491);
}

TEST(it_gives_the_papers_figure_1) {
    Scenario scenario = fixture_scenario("4x4", "1:1", "1:1", "3:3");
    assert_int_equal(score_of(&scenario).makespan, 11);
    assert_int_equal(score_of(&scenario).moves, 13);
    scenario.rules.moves = MOVES_SINGLE;
    assert_int_equal(score_of(&scenario).makespan, 13);
}

TEST(it_gives_every_reference_total_that_it_covers) {
    int covered = 0;
    for (int i = 0; i < REFERENCE_ERD_COUNT; i++) {
        const ReferenceErd *row = &REFERENCE_ERDS[i];
        if (row->escort_count == 1 && row->moves != MOVES_BLOCK) {
            const Layout layout = fixture_layout(row->grid, row->outputs);
            const Tally tally = evaluate(&layout, row->moves, ENGINE_LP).tally;
            assert_memory_equal(&tally, &row->tally, sizeof tally);
            covered++;
        }
    }
    assert_int_equal(covered, 20);
}

TEST(it_gives_every_reference_plan_that_it_covers) {
    int covered = 0;
    for (int i = 0; i < REFERENCE_PLAN_COUNT; i++) {
        const ReferencePlan *row = &REFERENCE_PLANS[i];
        const Scenario scenario = reference_scenario(row);
        Solution solution;
        const Status status = planner_solve(&scenario, &BY_LP, NULL, &solution, NULL);
        if (status != STATUS_INVALID) {
            assert_int_equal(status, row->best == REFERENCE_NO_PLAN ? STATUS_NO : STATUS_OK);
            assert_int_equal(solution.score.makespan, max_int(row->best, 0));
            solution_free(&solution);
            covered++;
        }
    }
    assert_int_equal(covered, 10);
}

TEST(it_agrees_with_the_search_on_random_layouts) {
    int infeasible = 0;
    for (uint64_t seed = 0; seed < 200; seed++) {
        Rng rng = rng_stream(1, seed);
        const int cols = 2 + rng_below(&rng, 6);
        const Layout layout = fixture_random_layout(&rng, cols, 1 + rng_below(&rng, 7), 12);
        if (layout_cell_count(&layout) - layout_count_axis(&layout, AXIS_NONE) > 1) {
            const MoveRule moves = seed % 2 ? MOVES_TANDEM : MOVES_SINGLE;
            const Evaluation by_lp = evaluate(&layout, moves, ENGINE_LP);
            const Evaluation by_search = evaluate(&layout, moves, ENGINE_SEARCH);
            assert_memory_equal(by_lp.per_cell, by_search.per_cell,
                                (size_t)layout_cell_count(&layout) * sizeof(Tally));
            infeasible += by_lp.tally.unreachable > 0;
        }
    }
    assert_in_range(infeasible, 40, 160);
}

TEST(its_plans_are_shortest_and_then_have_fewest_moves) {
    int planned = 0;
    for (uint64_t seed = 0; seed < 120; seed++) {
        Rng rng = rng_stream(2, seed);
        const Layout layout = fixture_random_layout(&rng, 3 + rng_below(&rng, 3), 4, 15);
        Scenario scenario = fixture_random_scenario(&rng, &layout, 1, 1);
        scenario.rules.moves = seed % 4 ? MOVES_TANDEM : MOVES_SINGLE;
        scenario.objective = (Objective)(seed % 3);
        Score best;
        Solution solution;
        if (plain_search(&scenario, &best)) {
            const Score score = score_of(&scenario);
            assert_memory_equal(&score, &best, sizeof best);
            planned++;
        } else {
            assert_int_equal(planner_solve(&scenario, &BY_LP, NULL, &solution, NULL), STATUS_NO);
        }
    }
    assert_in_range(planned, 60, 119);
}

TEST(auto_takes_the_lp_where_it_is_instant) {
    Layout layout = fixture_layout("13x12", "1:1");
    assert_int_equal(evaluate(&layout, MOVES_TANDEM, ENGINE_AUTO).engine, ENGINE_LP);
    assert_int_equal(evaluate(&layout, MOVES_BLOCK, ENGINE_AUTO).engine, ENGINE_SEARCH);
    layout = fixture_layout("20x20", "1:1");
    assert_int_equal(evaluate(&layout, MOVES_TANDEM, ENGINE_AUTO).engine, ENGINE_SEARCH);
}

TEST(the_trace_adds_up_to_the_plan) {
    const Scenario scenario = fixture_scenario("4x4", "1:1", "1:1", "3:3");
    SeTrace trace;
    assert_int_equal(se_trace_build(&scenario, NULL, &trace, NULL), STATUS_OK);
    assert_int_equal(trace.term_count, 4);
    Cell escort = fixture_cell(&scenario.layout, "1,1");
    Cell load = fixture_cell(&scenario.layout, "3,3");
    int steps = 0;
    for (int i = 0; i < trace.term_count; i++) {
        assert_int_equal(trace.terms[i].i, escort);
        assert_int_equal(trace.terms[i].k, load);
        escort = load;
        load = trace.terms[i].j;
        steps += trace.terms[i].cost;
    }
    assert_int_equal(steps, 11);
    assert_int_equal(trace.objective, 11);
    assert_int_equal(trace.plan.step_count, 11);
    se_trace_free(&trace);
}

TEST(distances_go_round_the_load) {
    const Layout layout = fixture_layout("BBB/BBB", "1:1");
    int steps[6];
    se_trace_distances(&layout, MOVES_SINGLE, 1, 0, steps);
    assert_memory_equal(steps, ((int[]){0, SE_UNREACHABLE, 4, 1, 2, 3}), sizeof steps);
    se_trace_distances(&layout, MOVES_TANDEM, 1, 0, steps);
    assert_memory_equal(steps, ((int[]){0, SE_UNREACHABLE, 3, 1, 2, 2}), sizeof steps);
}

/* The least milliseconds from `load` by A*, summed over the escort's cells. */
static Tally quickest_from(const Floor *floor, RunTimes times, Cell load) {
    Tally tally = {0};
    for (Cell escort = 0; escort < floor->cells; escort++) {
        if (escort == load || floor->layout->axis[escort] == AXIS_NONE) {
            continue;
        }
        Plan plan = {0};
        tally.unreachable +=
            one_escort_quickest(floor, load, escort, times, NULL, &plan) != STATUS_OK;
        for (int step = 0; step < plan.step_count; step++) {
            tally.total += step_milliseconds(floor->layout, times, plan_step(&plan, step));
        }
        plan_free(&plan);
    }
    return tally;
}

TEST(weighted_distances_give_the_least_time_to_the_millisecond) {
    static const RunTimes times[] = {{2200, 1200}, {1143, 1743}, {1, 999983}, {999983, 999979}};
    static Evaluation evaluation;
    Rng rng = rng_stream(14, 0);
    for (int i = 0; i < 48; i++) {
        const Layout layout =
            fixture_random_layout(&rng, 2 + rng_below(&rng, 6), 2 + rng_below(&rng, 6), i % 3 * 12);
        const MoveRule moves = i / 4 % 2 ? MOVES_SINGLE : MOVES_TANDEM;
        assert_int_equal(se_evaluate(&layout, moves, times[i % 4], NULL, &evaluation, NULL),
                         STATUS_OK);
        Floor floor = floor_build(&layout, moves);
        for (Cell load = 0; load < floor.cells; load++) {
            const Tally expected = layout_is_storage(&layout, load)
                                       ? quickest_from(&floor, times[i % 4], load)
                                       : (Tally){0};
            assert_int_equal(evaluation.per_cell[load].total, expected.total);
            assert_int_equal(evaluation.per_cell[load].unreachable, expected.unreachable);
        }
        floor_free(&floor);
    }
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(it_gives_the_papers_table_1),
        cmocka_unit_test(it_gives_the_papers_figure_1),
        cmocka_unit_test(it_gives_every_reference_total_that_it_covers),
        cmocka_unit_test(it_gives_every_reference_plan_that_it_covers),
        cmocka_unit_test(it_agrees_with_the_search_on_random_layouts),
        cmocka_unit_test(its_plans_are_shortest_and_then_have_fewest_moves),
        cmocka_unit_test(auto_takes_the_lp_where_it_is_instant),
        cmocka_unit_test(the_trace_adds_up_to_the_plan),
        cmocka_unit_test(distances_go_round_the_load),
        cmocka_unit_test(weighted_distances_give_the_least_time_to_the_millisecond),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
