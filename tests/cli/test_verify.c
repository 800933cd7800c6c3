/* upbs verify, through the real program. */
#include "config.h"

#include "support/shell.h"
#include "support/test.h"

#define HEADER "step,from_col,from_row,to_col,to_row,requested\n"

TEST(it_accepts_what_plan_prints) {
    Outcome outcome = shell_run("upbs plan paper-4x4 --csv | upbs verify paper-4x4 -");
    assert_int_equal(outcome.code, 0);
    assert_contains(outcome.out, "legal");
    assert_contains(outcome.out, "11 steps, flowtime 11, 13 load moves");
    const char *floor = "3x3 --escort 1,1 --escort 2,2 --load 2,1 --load 1,3 --parallel";
    outcome = shell_run("upbs plan %s --csv >plan.csv && upbs verify %s plan.csv --csv >ours && "
                        "upbs plan %s --summary --csv | cut -d, -f1-3 | cmp - ours",
                        floor, floor, floor);
    assert_int_equal(outcome.code, 0);
}

TEST(it_names_the_first_illegal_step) {
    shell_write("plan.csv", HEADER "1,2,1,1,1,no\n2,2,2,2,1,no\n3,2,3,2,2,no\n4,4,4,4,3,no\n");
    const Outcome outcome = shell_run("upbs verify paper-4x4-greedy3 plan.csv");
    assert_int_equal(outcome.code, 1);
    assert_contains(outcome.err, "plan.csv:4: step 3: 2,3 moves only east-west");
}

TEST(a_plan_for_another_rule_is_illegal) {
    const Outcome outcome =
        shell_run("upbs plan paper-4x4 --csv | upbs verify paper-4x4 - --moves single");
    assert_int_equal(outcome.code, 1);
    assert_contains(outcome.err, "the rule single moves one");
}

TEST(a_plan_must_retrieve_every_load) {
    shell_write("plan.csv", HEADER "1,2,1,1,1,no\n");
    const Outcome outcome = shell_run("upbs verify paper-4x4 plan.csv");
    assert_int_equal(outcome.code, 1);
    assert_contains(outcome.err, "plan.csv: the plan ends after 1 step with a requested load");
}

TEST(bad_input_is_exit_2) {
    shell_write("plan.csv", HEADER "1,two,1,1,1,no\n");
    assert_int_equal(shell_run("upbs verify paper-4x4 plan.csv").code, 2);
    assert_int_equal(shell_run("upbs verify paper-4x4 missing.csv").code, 2);
    assert_contains(shell_run("upbs verify 4x4 plan.csv").err, "no load is requested");
    assert_contains(shell_run("upbs verify - -").err, "cannot both be standard input");
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(it_accepts_what_plan_prints),
        cmocka_unit_test(it_names_the_first_illegal_step),
        cmocka_unit_test(a_plan_for_another_rule_is_illegal),
        cmocka_unit_test(a_plan_must_retrieve_every_load),
        cmocka_unit_test(bad_input_is_exit_2),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
