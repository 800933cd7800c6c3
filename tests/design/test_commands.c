/* `upbs design` and `upbs merge`, run as a user would. */
#include "config.h"

#include <signal.h>

#include "support/shell.h"
#include "support/test.h"

static void assert_refused(const char *command, int code, const char *words) {
    const Outcome outcome = shell_run("%s", command);
    assert_contains(outcome.err, words);
    assert_int_equal(outcome.code, code);
    assert_string_equal(outcome.out, "");
}

TEST(the_csv_has_the_promised_columns) {
    const Outcome outcome = shell_run("upbs design 4x4 --method exact --csv");
    assert_int_equal(outcome.code, 0);
    assert_contains(
        outcome.out,
        "unidimensional,total,instances,erd,increase_pct,throughput_pct,cost,optimal,grid,");
    assert_contains(outcome.out,
                    "\n8,2644,225,11.7511,26.2655,-20.8018,11.2000,yes,BBBB/VVVV/VVVV/BBBB,2644\n");
}

TEST(greedy_draws_its_stages_and_the_hypothesis) {
    Outcome outcome = shell_run("upbs design 4x4 --method greedy");
    assert_contains(outcome.out, "+40.50%");
    assert_contains(outcome.out, "   4 |    .   H2   H7    .\n"
                                 "   3 |    .   H3    .   V1\n"
                                 "   2 |    .   H6    .   V4\n"
                                 "   1 |    O   H5   H8    .\n");
    assert_lacks(outcome.out, "hypothesis");
    outcome = shell_run("upbs design 5x5 --method greedy");
    assert_contains(outcome.out, "The paper's hypothesis");
    assert_contains(outcome.out, "   4 |    .   H3    .    .   V1\n");
    outcome = shell_run("upbs design 5x5 --method greedy --csv | cut -d, -f1,2,13");
    assert_contains(outcome.out, "hypothesis_total\n0,7230,7230\n1,7305,7310\n");
}

TEST(an_answer_is_drawn_and_saved) {
    Outcome outcome = shell_run("upbs design 4x4 --within 10%% --moves tandem --save answer.csv");
    assert_contains(outcome.out,
                    "Cheapest within 10% of the baseline: 4 of 16 cells unidimensional, proved");
    assert_contains(outcome.out, "+9.55%");
    outcome = shell_run("upbs design answer.csv --method greedy --csv");
    assert_contains(outcome.out, "added_row\n4,2294,225,");
    assert_contains(shell_run("upbs design 4x4 --budget 85%% --csv").out, "lower_bound\n4,2294,");
    assert_contains(shell_run("upbs design 4x4 --best-value --cost-ratio 90%% --csv").out,
                    "lower_bound\n0,2094,");
    outcome = shell_run("upbs design 4x4 --cells 2 --save no/such/folder.csv");
    assert_int_equal(outcome.code, 2);
    assert_contains(outcome.out, "+5.30%");
}

TEST(outputs_are_ranked) {
    Outcome outcome = shell_run("upbs design 5x5 --rank-outputs --csv --save middle.csv");
    assert_contains(outcome.out, "optimal,grid\n1,3,3,0,");
    assert_contains(outcome.out, "\n22,1,1,0,7230,576,");
    assert_contains(shell_run("upbs design middle.csv --method greedy").out, "output 3,3");
    outcome = shell_run("upbs design 4x4 --rank-outputs --cells 4");
    assert_contains(outcome.out, "   1 |   13");
}

TEST(several_escorts_get_their_own_design) {
    Outcome outcome = shell_run("upbs design 4x4 --escort-count 2 --method greedy --csv");
    assert_contains(outcome.out, "one_escort_design_total\n0,12194,1575,");
    assert_contains(outcome.out, "BBBB/BBBB/BBBB/BBBH"); /* two escorts can turn a corner */
    outcome = shell_run(
        "upbs design 4x3 --escort-count 2 --safe-when-full --best-value --save safe.csv && "
        "upbs design safe.csv --method greedy");
    assert_int_equal(outcome.code, 0);
    outcome = shell_run("upbs design 4x3 --escort-count 2 --best-value --save risky.csv && "
                        "upbs design risky.csv --method greedy");
    assert_contains(outcome.err, "infeasible");
}

TEST(bad_and_impossible_requests_get_plain_answers) {
    shell_write("corner.csv", "B,B,H\nB,B,B\nBO,B,B\n");
    assert_refused("upbs design corner.csv", 1, "infeasible already");
    assert_refused("upbs design 4x4 --budget 10", 1, "the cheapest costs 11.2");
    assert_refused("upbs design 4x4 --cells 9", 1, "from 0 to 8");
    assert_refused("upbs design 4x4 --within -1", 2, "--within: ");
    assert_refused("upbs design 4x4 --within 5 --best-value", 2, "do not go together");
    assert_refused("upbs design 4x4 --save x.csv", 2, "--save needs one layout");
    assert_refused("upbs design 4x4 --method best", 2, "greedy");
    assert_refused("upbs design 20x20 --escort-count 4", 2, "fewer escorts");
    assert_refused("upbs design 4x4 --shard 0/4", 2, "K from 1 to N");
    assert_refused("upbs design 4x4 --shard 5/4", 2, "K from 1 to N");
    assert_refused("upbs design 4x4 --shard 1/4 --method search", 2, "--method exact");
    assert_refused("upbs design 4x4 --shard 1/4 --cells 2", 2, "upbs merge");
    assert_refused("upbs design 64x64 --time-limit 0.000001", 3, "before any answer");
}

TEST(a_time_limit_or_an_interrupt_keeps_the_results_so_far) {
    Outcome outcome =
        shell_run("upbs design 9x9 --method exact --time-limit 0.3 --threads 1 --csv");
    assert_int_equal(outcome.code, 0);
    assert_contains(outcome.out, "lower_bound\n0,");
    assert_contains(outcome.err, "time ran out");
    /* timeout sends the signal twice, which must not count as a second Ctrl-C. */
    outcome =
        shell_run("timeout --preserve-status -s INT 1 upbs design 9x9 --method exact --threads 1");
    assert_int_equal(outcome.code, 128 + SIGINT);
    assert_contains(outcome.out, "Proved optimal up to");
    assert_contains(outcome.err, "stopped early");
}

#define SEARCH                                                                                     \
    "upbs design 5x4 --output 2,1 --output 5,4 --moves block --cost-ratio 1:3 --method exact"

TEST(shards_under_gnu_parallel_merge_to_the_unsharded_answer) {
    if (shell_run("parallel --version | grep -q GNU").code != 0) {
        skip();
    }
    const Outcome outcome = shell_run(
        "parallel --will-cite -j2 '" SEARCH
        " --threads 1 --shard {}/5 > part{}.csv' ::: 1 2 3 4 5 && "
        "upbs merge part*.csv --csv > merged.csv && " SEARCH " --csv | cmp - merged.csv && "
        "cat part*.csv | upbs merge - --csv | cmp - merged.csv && cat merged.csv");
    assert_string_equal(outcome.err, "");
    assert_int_equal(outcome.code, 0);
    assert_contains(outcome.out, ",yes,");
    assert_lacks(outcome.out, ",no,");
}

TEST(merge_refuses_what_does_not_add_up) {
    shell_run("for k in 1 2 3; do upbs design 4x4 --shard $k/3 > s$k; done;"
              "upbs design 4x4 --shard 3/3 --moves block > rule;"
              "upbs design 4x4 --shard 3/3 --output 2,1 > output;"
              "upbs design 4x3 --shard 3/3 > size; upbs design 4x4 --shard 3/4 > split;"
              "upbs design 4x4 --csv > whole; head -n 5 s3 > cut; : > empty;"
              "sed s/,2644,225,/,2600,225,/ s3 > edited");
    assert_refused("upbs merge s1 s3", 2, "1 of the 3 shards is missing (2)");
    assert_refused("upbs merge s1 s2 s3 s2", 2, "s2:2: shard 2 is in s2 already");
    assert_refused("upbs merge s1 s2 rule", 2, "rule:2: moves is 'block' here but 'tandem' in s1");
    assert_refused("upbs merge s1 s2 output", 2, "outputs is '2:1'");
    assert_refused("upbs merge s1 s2 size", 2, "start is");
    assert_refused("upbs merge s1 s2 split", 2, "shards is '4'");
    assert_refused("upbs merge s1 s2 whole", 2, "whole:1: this is not a shard");
    assert_refused("upbs merge s1 s2 cut", 2, "4 of its 9 rows");
    assert_refused("upbs merge s1 s2 empty", 2, "empty");
    assert_refused("upbs merge s1 s2 edited", 2,
                   "edited:10: the total is '2600' but the grid gives 2644");
    assert_contains(shell_run("upbs merge s3 s1 s2 --within 10 --save m.csv").out,
                    "4 of 16 cells unidimensional, proved");
    assert_contains(shell_run("upbs design m.csv --csv").out, "lower_bound\n4,2294,");
}

TEST(an_unfinished_shard_leaves_the_high_rows_unproved) {
    const Outcome outcome =
        shell_run("upbs design 4x4 --shard 1/2 > a; upbs design 4x4 --shard 2/2 | "
                  "sed 's/,2,9,16,2,/,2,9,4,2,/' > b; upbs merge a b --csv | cut -d, -f1,8");
    assert_contains(outcome.out, "\n4,yes\n5,no\n");
    assert_contains(outcome.err, "proved up to 4 cells");
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(the_csv_has_the_promised_columns),
        cmocka_unit_test(greedy_draws_its_stages_and_the_hypothesis),
        cmocka_unit_test(an_answer_is_drawn_and_saved),
        cmocka_unit_test(outputs_are_ranked),
        cmocka_unit_test(several_escorts_get_their_own_design),
        cmocka_unit_test(bad_and_impossible_requests_get_plain_answers),
        cmocka_unit_test(a_time_limit_or_an_interrupt_keeps_the_results_so_far),
        cmocka_unit_test(shards_under_gnu_parallel_merge_to_the_unsharded_answer),
        cmocka_unit_test(merge_refuses_what_does_not_add_up),
        cmocka_unit_test(an_unfinished_shard_leaves_the_high_rows_unproved),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
