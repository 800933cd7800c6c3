/* The search engine as an anytime method: progress, limits, and the ways of having no plan. */
#include "config.h"

#include "solve/search/rounds.h"
#include "support/crowds.h"
#include "support/fixtures.h"
#include "support/test.h"
#include "upbs/solve/search.h"

enum { LITTLE_WORK = 1 << 19 };

typedef struct {
    const Scenario *scenario;
    Control control;
    int reports;
    int cancel_after;
    Cost cost;
    int64_t lower_bound;
} Listener;

static void hear(const Solution *solution, void *context) {
    Listener *listener = context;
    Score score;
    assert_int_equal(plan_verify(listener->scenario, &solution->plan, &score, NULL), STATUS_OK);
    assert_memory_equal(&score, &solution->score, sizeof score);
    const Cost cost = cost_of_score(score, listener->scenario->objective);
    if (listener->reports++ > 0) {
        assert_true(cost <= listener->cost && solution->lower_bound >= listener->lower_bound);
        assert_true(cost < listener->cost || solution->lower_bound > listener->lower_bound);
    }
    assert_int_equal(solution->optimal, solution->lower_bound == cost_first(cost));
    listener->cost = cost;
    listener->lower_bound = solution->lower_bound;
    if (listener->reports == listener->cancel_after) {
        control_cancel(&listener->control);
    }
}

static Scenario hard_scenario(void) {
    return fixture_scenario("10x10", "1:1", "2:2 9:3 5:5 3:8 7:7", "10:10 4:9 9:6 6:10");
}

static void assert_no_answer(const Scenario *scenario, size_t memory_cap, Control *control,
                             Status expected, const char *why) {
    Solution solution;
    Error error;
    const PlanOptions options = {.memory_cap = memory_cap};
    assert_int_equal(search_plan(scenario, &options, control, &solution, &error), expected);
    assert_contains(error.text, why);
    assert_int_equal(solution.plan.step_count, 0);
}

/* The proved objective, reached with a fixed amount of work. */
static int64_t proved_value(const Scenario *scenario, int64_t work) {
    Solution solution;
    assert_int_equal(rounds_run(scenario, &(PlanOptions){0}, (WorkBudget){.to_prove = work}, NULL,
                                &solution, NULL),
                     STATUS_OK);
    assert_true(solution.optimal);
    const int64_t value = score_value(solution.score, scenario->objective);
    solution_free(&solution);
    return value;
}

TEST(each_report_improves_and_cancelling_keeps_the_best) {
    const Scenario scenario = hard_scenario();
    Listener listener = {.scenario = &scenario, .cancel_after = 4};
    control_init(&listener.control, 0);
    const PlanOptions options = {.improved = hear, .context = &listener};
    Solution solution;
    assert_int_equal(search_plan(&scenario, &options, &listener.control, &solution, NULL),
                     STATUS_OK);
    assert_true(listener.reports >= 4);
    assert_false(solution.optimal);
    assert_int_equal(cost_of_score(solution.score, scenario.objective), listener.cost);
    assert_in_range(solution.lower_bound, 1, solution.score.makespan - 1);
    solution_free(&solution);
}

TEST(stopping_before_any_plan_is_not_a_no) {
    const Scenario scenario = hard_scenario();
    Control control;
    control_init(&control, 1e-9);
    assert_no_answer(&scenario, 0, &control, STATUS_LIMIT, "time limit");
    control_init(&control, 0);
    control_cancel(&control);
    assert_no_answer(&scenario, 0, &control, STATUS_CANCELLED, "stopped");
}

TEST(a_small_memory_cap_ends_the_search_with_its_best_plan) {
    for (int parallel = 0; parallel < 2; parallel++) {
        Scenario scenario = hard_scenario();
        scenario.rules = (Rules){.moves = MOVES_SINGLE, .parallel = parallel};
        Solution solution;
        assert_int_equal(
            search_plan(&scenario, &(PlanOptions){.memory_cap = 1 << 16}, NULL, &solution, NULL),
            STATUS_OK);
        assert_false(solution.optimal);
        assert_in_range(solution.lower_bound, 18, solution.score.makespan - 1);
        solution_free(&solution);
    }
}

TEST(running_out_of_memory_is_not_a_no) {
    /* The load that parks first makes a dead end of the other output. */
    Scenario scenario = fixture_scenario("XBBBBB/BBBBBB/BBBBBB", "1:1 1:2", "3:1", "6:3 5:3");
    scenario.rules.after = AFTER_STAY;
    assert_no_answer(&scenario, 1 << 14, NULL, STATUS_LIMIT, "memory cap");
    assert_no_answer(&scenario, 0, NULL, STATUS_NO, "block one another");
}

TEST(each_kind_of_no_says_why) {
    Scenario scenario = fixture_scenario("BXB/BXB", "1:1", "3:1", "3:2");
    assert_no_answer(&scenario, 0, NULL, STATUS_NO, "3,2 is cut off");
    scenario = fixture_scenario("BBBXB/BBBXB/BBBXB", "1:1", "2:1", "1:2 2:2 3:2 1:3 2:3 5:2");
    assert_no_answer(&scenario, 0, NULL, STATUS_NO, "5,2 is cut off");
    scenario = fixture_scenario("3x3", "1:1", "", "3:2");
    assert_no_answer(&scenario, 0, NULL, STATUS_NO, "no escort");
    scenario = fixture_scenario("3x3", "1:1", "2:2", "");
    assert_no_answer(&scenario, 0, NULL, STATUS_INVALID, "no load is requested");
    scenario = fixture_scenario("3x3", "1:1", "2:2", "3:2 3:3");
    scenario.rules.after = AFTER_STAY;
    assert_no_answer(&scenario, 0, NULL, STATUS_NO, "2 loads cannot stay on 1 free output");
    scenario = fixture_scenario("XXBB/BBBB", "1:1 2:1", "3:1 4:1", "4:2 3:2");
    scenario.rules.after = AFTER_STAY;
    assert_no_answer(&scenario, 0, NULL, STATUS_NO, "1 free output within reach");
    scenario = fixture_scenario("30x30", "1:1", "5:5", "9:9 20:20");
    scenario_set_axis(&scenario, 0, AXIS_HORIZONTAL);
    assert_no_answer(&scenario, 0, NULL, STATUS_NO, "too few escorts");
    scenario = fixture_scenario("64x64", "1:1 2:1", "5:5", "2:1 60:60");
    scenario.rules.after = AFTER_STAY;
    assert_no_answer(&scenario, 0, NULL, STATUS_NO, "too few escorts");
}

/* Far too many positions to go through, but few ways to share the escorts round the load. */
TEST(a_corridor_to_the_output_takes_an_escort_for_each_cell_and_one_more) {
    Scenario scenario = fixture_scenario("40x40", "1:1", "9:9 20:5 30:30 5:35", "25:25");
    for (Cell cell = 0; cell < 4; cell++) {
        scenario_set_axis(&scenario, cell, AXIS_HORIZONTAL);
    }
    assert_no_answer(&scenario, 0, NULL, STATUS_NO, "ahead of the load on 25,25");
    scenario_set_axis(&scenario, 3, AXIS_BOTH);
    Solution solution;
    assert_int_equal(
        rounds_run(&scenario, &(PlanOptions){0}, (WorkBudget){0}, NULL, &solution, NULL),
        STATUS_OK);
    solution_free(&solution);
}

TEST(the_largest_floor_is_solved_for_one_escort) {
    Scenario scenario = fixture_scenario("64x64", "1:1", "1:1", "64:64");
    assert_int_equal(proved_value(&scenario, 0), 6 * 64 - 7);
    scenario.rules.moves = MOVES_SINGLE;
    assert_int_equal(proved_value(&scenario, 0), 8 * 64 - 11);
}

TEST(the_named_cases_are_proved) {
    Scenario scenario = fixture_scenario("10x10", "1:1", "1:1 2:1 3:1", "10:10");
    scenario.rules.moves = MOVES_SINGLE;
    assert_int_equal(proved_value(&scenario, LITTLE_WORK), 63);
    scenario = fixture_scenario("10x10", "1:1", "1:3 2:1 4:8", "10:10");
    scenario.rules = (Rules){.moves = MOVES_BLOCK, .parallel = true};
    assert_int_equal(proved_value(&scenario, 4 * LITTLE_WORK), 19);
}

/* No other stage proves these. */
TEST(the_formula_proves_four_loads_in_parallel) {
    Scenario scenario = crowd_scenario(&CROWDS[22]);
    assert_int_equal(proved_value(&scenario, 1 << 24), 30);
    scenario = crowd_scenario(&CROWDS[23]);
    assert_int_equal(proved_value(&scenario, 1 << 24), 35);
}

static Solution solve_within(const Scenario *scenario, int64_t work, int threads) {
    Control control;
    control_init(&control, 0);
    control.threads = threads;
    Solution solution;
    assert_int_equal(rounds_run(scenario, &(PlanOptions){0}, (WorkBudget){.to_prove = work},
                                &control, &solution, NULL),
                     STATUS_OK);
    return solution;
}

/* No load alone has a bound above 14. */
TEST(the_bound_adds_up_loads_that_cannot_share_their_runs) {
    Scenario scenario =
        fixture_scenario("13x7", "7:1", "2:7 10:7 3:6 6:6 7:6 1:5 2:5 5:4 1:3 9:3 10:3 11:2 5:1",
                         "1:7 12:5 8:2 1:1");
    scenario.rules.moves = MOVES_BLOCK;
    Solution solution = solve_within(&scenario, 1 << 22, 1);
    assert_in_range(solution.lower_bound, 21, 33);
    solution_free(&solution);
}

TEST(a_crowds_first_plan_beats_the_greedy) {
    int64_t total = 0;
    for (int i = 0; i < LARGE_CROWD_COUNT; i++) {
        const Scenario scenario = crowd_scenario(&CROWDS[i]);
        Solution solution = solve_within(&scenario, 0, 1);
        total += solution.score.flowtime - CROWDS[i].greedy_flowtime;
        solution_free(&solution);
    }
    assert_true(total < 0);
}

TEST(the_same_work_gives_the_same_plan_on_any_threads) {
    /* The prover runs the joint search for the first, and the formula for the last. */
    const Scenario scenarios[] = {hard_scenario(), crowd_scenario(&CROWDS[3]),
                                  crowd_scenario(&CROWDS[22])};
    for (int i = 0; i < COUNT_OF(scenarios); i++) {
        Solution alone = solve_within(&scenarios[i], 1 << 21, 1);
        Solution shared = solve_within(&scenarios[i], 1 << 21, 3);
        assert_int_equal(alone.lower_bound, shared.lower_bound);
        assert_int_equal(alone.plan.run_count, shared.plan.run_count);
        assert_memory_equal(alone.plan.runs, shared.plan.runs,
                            (size_t)alone.plan.run_count * sizeof(Run));
        solution_free(&alone);
        solution_free(&shared);
    }
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(each_report_improves_and_cancelling_keeps_the_best),
        cmocka_unit_test(stopping_before_any_plan_is_not_a_no),
        cmocka_unit_test(a_small_memory_cap_ends_the_search_with_its_best_plan),
        cmocka_unit_test(running_out_of_memory_is_not_a_no),
        cmocka_unit_test(each_kind_of_no_says_why),
        cmocka_unit_test(a_corridor_to_the_output_takes_an_escort_for_each_cell_and_one_more),
        cmocka_unit_test(the_largest_floor_is_solved_for_one_escort),
        cmocka_unit_test(the_named_cases_are_proved),
        cmocka_unit_test(the_formula_proves_four_loads_in_parallel),
        cmocka_unit_test(the_bound_adds_up_loads_that_cannot_share_their_runs),
        cmocka_unit_test(a_crowds_first_plan_beats_the_greedy),
        cmocka_unit_test(the_same_work_gives_the_same_plan_on_any_threads),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
