/* The overlays and trying by hand, through the real program. */
#include "config.h"

#include <stdio.h>

#include "support/shell.h"
#include "support/terminal.h"
#include "support/test.h"

TEST(the_heat_map_is_table_1) {
    term_upbs("");
    term_keys("v");
    term_expect("10.00     11.93     13.87     16.60");
    term_expect("2.80      5.40      8.33      11.93");
    assert_int_not_equal(term_look_of("13.87").background, term_look_of("5.40").background);
    term_quit();
}

TEST(what_if_leads_through_the_greedy_series) {
    term_upbs("");
    term_keys("vv");
    term_expect("b applies the best: 4,3");
    term_expect("↕ +2.5");
    term_expect("✗");
    static const char *const series[] = {"+2.53%",  "+5.30%",  "+9.17%",  "+14.04%",
                                         "+20.25%", "+20.25%", "+24.36%", "+40.50%"};
    for (int i = 0; i < COUNT_OF(series); i++) {
        term_keys("b");
        term_expect("the restriction that costs least");
        term_expect(series[i]);
        term_keys("h");
        term_expect_no("the restriction that costs least");
    }
    term_keys("b");
    term_expect("No further cell");
    term_quit();
}

TEST(the_solver_keeps_step_with_the_playback) {
    term_upbs("");
    term_keys("i");
    term_expect("› y       3,2               2   2");
    term_expect("Objective                      11");
    term_keys("nn");
    term_expect("› x 3,3   2,2   3,2         3   5");
    term_keys("m");
    term_expect_no("Objective"); /* the formulation does not cover block moves */
    term_expect("block");
    term_quit();
}

TEST(a_pinned_layout_stands_beside_the_edited_one) {
    term_upbs("");
    term_keys("clllkk|");
    term_expect("9.31        9.54       +0.24      +2.53%");
    term_expect("13.87       16.40       +2.53");
    term_keys("N3x3" ENTER "n");
    term_keys(ESCAPE "c");
    term_expect_no("Pinned");
    term_quit();
}

TEST(a_retrieval_is_tried_by_hand) {
    term_upbs("paper-4x4-greedy3");
    term_keys("t");
    term_expect("The optimum                    11");
    term_keys("lk ");
    term_expect("2,2 has no escort in its row or column");
    term_keys("j ");
    term_expect("Steps taken                     1");
    term_keys("kk ");
    term_expect("2,3 moves only east-west");
    term_keys("ujjl k");
    term_expect("1 2,1 to 3,1 slide west");
    term_expect("Best still possible            11");
    term_keys("jl ");
    term_expect("Best still possible            13");
    term_keys("u");
    for (int step = 1; step < 11; step++) {
        char taken[64];
        snprintf(taken, sizeof taken, "Steps taken %21d", step);
        term_expect(taken);
        term_expect("Best still possible            11");
        term_keys("i ");
    }
    term_expect("Retrieved in 11 steps, with 10 hints: optimal!");
    term_expect("Optimal: step 11/11");
    term_keys("Wmine.csv" ENTER);
    term_expect("Saved the plan");
    assert_int_equal(shell_run("upbs verify paper-4x4-greedy3 mine.csv").code, 0);
    term_quit();
}

TEST(a_click_slides_a_run) {
    term_upbs("");
    term_keys("t");
    term_click(39, 16);
    term_expect("1 2,1 to 4,1 slide west");
    term_quit();
}

TEST(a_challenge_has_a_number) {
    term_upbs("");
    term_keys("C4" ENTER);
    term_expect("challenge-4");
    term_expect("The optimum                     9");
    term_quit();
    assert_contains(shell_run("upbs --challenge 4").out, "The optimum                     9");
    assert_int_equal(shell_run("upbs --challenge 0").code, 2);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(the_heat_map_is_table_1),
        cmocka_unit_test(what_if_leads_through_the_greedy_series),
        cmocka_unit_test(the_solver_keeps_step_with_the_playback),
        cmocka_unit_test(a_pinned_layout_stands_beside_the_edited_one),
        cmocka_unit_test(a_retrieval_is_tried_by_hand),
        cmocka_unit_test(a_click_slides_a_run),
        cmocka_unit_test(a_challenge_has_a_number),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
