/* upbs eval, through the real program. */
#include "config.h"

#include "support/shell.h"
#include "support/test.h"

#define HEADER                                                                                     \
    "total,instances,unreachable,erd,increase_pct,throughput_pct,unidimensional,cost,saving,"      \
    "exact,engine,erd_ci95,ert,price,price_saving,sampling_ci95,erd_lower_bound,increase_ci95,"    \
    "ert_ci95,ert_increase_pct,retrievals_per_hour,ert_popups_turned\n"

TEST(it_gives_the_papers_three_cell_design) {
    Outcome outcome = shell_run("upbs eval paper-4x4-greedy3 --csv");
    assert_int_equal(outcome.code, 0);
    assert_string_equal(outcome.out,
                        HEADER "2286,225,0,10.1600,9.17,-8.40,3,14.20,1.80,yes,lp,,,,,,,,,,,\n");
    outcome = shell_run("upbs eval paper-4x4-greedy3 --engine search --cost-ratio 1:2");
    assert_contains(outcome.out, "engine search");
    assert_contains(outcome.out, "10.16 steps (2286 over 225 instances)");
    assert_contains(outcome.out, "+9.17% on 9.31");
    assert_contains(outcome.out, "14.50 of 16, saving 1.50");
}

TEST(it_gives_table_1_as_rows_and_as_a_map) {
    Outcome outcome = shell_run("upbs eval paper-4x4 --per-cell --csv");
    assert_contains(outcome.out, "col,row,location,erd,exact,ert,demand\n2,1,1,2.8000,yes,,1\n");
    assert_contains(outcome.out, "\n4,4,15,16.6000,yes,,1\n");
    outcome = shell_run("upbs eval paper-4x4 --per-cell");
    assert_contains(outcome.out, " 1     I/O     2.80     6.40    10.00\n");
}

TEST(several_escorts_are_counted_or_sampled) {
    Outcome outcome = shell_run("upbs eval 4x4 --escort-count 2 --csv");
    assert_contains(outcome.out, "\n12194,1575,0,");
    assert_contains(outcome.out, ",yes,search,,,,,,,,,,,\n");
    outcome = shell_run("upbs eval 6x6 --escort-count 28 --output 2,2 --output 5,5 --output 2,5");
    assert_int_equal(outcome.code, 0);
    assert_contains(outcome.out, "95% interval, from a sample of");
}

TEST(an_infeasible_layout_prints_its_row_and_says_why) {
    shell_write("corner.csv", "B,B,H\nB,B,B\nBO,B,B\n");
    Outcome outcome = shell_run("upbs eval corner.csv --csv");
    assert_int_equal(outcome.code, 1);
    assert_contains(outcome.out, ",,,,1,8.40,0.60,yes,lp,,,,,,,,,,,\n");
    assert_contains(outcome.err, "the corner 3,3 moves only east-west");
    assert_contains(outcome.err, "make 3,3 bidimensional");
    outcome = shell_run("upbs eval corner.csv --per-cell");
    assert_int_equal(outcome.code, 1);
    assert_contains(outcome.out, "noneH");
}

TEST(bad_requests_name_the_cause) {
    static const char *const cases[][2] = {
        {"4x4 --engine teg", "--engine: "},
        {"4x4 --engine lp --moves block", "use the engine search"},
        {"4x4 --engine lp --escort-count 2", "one escort, not 2"},
        {"2x2 --escort-count 4", "do not fit"},
        {"4x4 --escort-count 0", "--escort-count: "},
    };
    for (int i = 0; i < COUNT_OF(cases); i++) {
        const Outcome outcome = shell_run("upbs eval %s", cases[i][0]);
        assert_int_equal(outcome.code, 2);
        assert_string_equal(outcome.out, "");
        assert_contains(outcome.err, cases[i][1]);
    }
}

TEST(a_limit_that_runs_out_is_exit_3) {
    const Outcome outcome = shell_run("upbs eval 32x32 --engine lp --time-limit 0.001");
    assert_int_equal(outcome.code, 3);
    assert_contains(outcome.err, "time limit");
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(it_gives_the_papers_three_cell_design),
        cmocka_unit_test(it_gives_table_1_as_rows_and_as_a_map),
        cmocka_unit_test(several_escorts_are_counted_or_sampled),
        cmocka_unit_test(an_infeasible_layout_prints_its_row_and_says_why),
        cmocka_unit_test(bad_requests_name_the_cause),
        cmocka_unit_test(a_limit_that_runs_out_is_exit_3),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
