/* The search engine's plans, against the reference values and a plain search. */
#include "config.h"

#include "solve/graph/cost.h"
#include "support/fixtures.h"
#include "support/plain_search.h"
#include "support/reference.h"
#include "support/test.h"
#include "upbs/solve/search.h"

/* False if no plan exists; else the plan must be legal and proved. */
static bool solve(const Scenario *scenario, Score *score) {
    Solution solution;
    const Status status = search_plan(scenario, &(PlanOptions){0}, NULL, &solution, NULL);
    if (status == STATUS_NO) {
        return false;
    }
    assert_int_equal(status, STATUS_OK);
    assert_int_equal(plan_verify(scenario, &solution.plan, score, NULL), STATUS_OK);
    assert_memory_equal(score, &solution.score, sizeof *score);
    assert_int_equal(solution.plan.step_count, score->makespan);
    assert_true(solution.optimal);
    assert_int_equal(solution.lower_bound, score_value(*score, scenario->objective));
    solution_free(&solution);
    return true;
}

static void assert_matches_plain_search(const Scenario *scenario) {
    Score expected = {0};
    Score score = {0};
    const bool exists = plain_search(scenario, &expected);
    assert_int_equal(solve(scenario, &score), exists);
    if (exists) {
        assert_int_equal(cost_of_score(score, scenario->objective),
                         cost_of_score(expected, scenario->objective));
    }
}

TEST(every_reference_plan_is_reached) {
    for (int i = 0; i < REFERENCE_PLAN_COUNT; i++) {
        const Scenario scenario = reference_scenario(&REFERENCE_PLANS[i]);
        Score score = {0};
        assert_int_equal(solve(&scenario, &score) ? score_value(score, scenario.objective)
                                                  : REFERENCE_NO_PLAN,
                         REFERENCE_PLANS[i].best);
    }
}

/* In each, the best plan lengthens a push and makes the next run from there. */
TEST(lengthening_a_push_under_block_takes_no_step) {
    static const struct {
        const char *grid, *outputs, *escort, *load;
        int steps;
    } cases[] = {{"BBB/VBB/BBV", "2:3", "3:1", "1:1", 10},
                 {"BHBBV/BBBHB", "3:2 1:1", "4:1", "2:1", 4},
                 {"BBB/BXB/BBB/BBB", "1:1", "2:4", "3:4", 16}};
    for (int i = 0; i < COUNT_OF(cases); i++) {
        Scenario scenario =
            fixture_scenario(cases[i].grid, cases[i].outputs, cases[i].escort, cases[i].load);
        scenario.rules.moves = MOVES_BLOCK;
        Score score = {0};
        assert_true(solve(&scenario, &score));
        assert_int_equal(score.makespan, cases[i].steps);
    }
}

TEST(every_rule_mode_and_objective_matches_a_plain_search) {
    enum { VARIANTS = 3 * 2 * 3 * 3 };
    Rng rng = rng_stream(2, 0);
    for (int i = 0; i < 2 * VARIANTS; i++) {
        const Layout layout = fixture_random_layout(&rng, 3 + rng_below(&rng, 2), 3, 15);
        const int escorts = 1 + rng_below(&rng, 3);
        Scenario scenario =
            fixture_random_scenario(&rng, &layout, escorts, 1 + rng_below(&rng, 4 - escorts));
        scenario.rules = (Rules){(MoveRule)(i % 3), i / 3 % 2, (After)(i / 6 % 3)};
        scenario.objective = (Objective)(i / 18 % 3);
        assert_matches_plain_search(&scenario);
    }
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(every_reference_plan_is_reached),
        cmocka_unit_test(lengthening_a_push_under_block_takes_no_step),
        cmocka_unit_test(every_rule_mode_and_objective_matches_a_plain_search),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
