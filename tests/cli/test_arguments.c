/* What every command shares: arguments as people type them, notices, pipes and signals. */
#include "config.h"

#include <sched.h>
#include <signal.h>

#include "support/shell.h"
#include "support/test.h"
#include "upbs/base/control.h"
#include "upbs/base/parse.h"

TEST(other_spellings_give_the_same_output) {
    static const char *const pairs[][2] = {
        {"eval 4×4", "eval 4x4"},
        {"eval BHBB/BHBV/BBBB/BBBB --csv", "eval paper-4x4-greedy3 --csv"},
        {"plan 4x4 --load '(3, 3)' --time-limit 2m --memory 1G", "plan 4x4 --load 3,3"},
        {"plan paper-4x4 --parallel --parallel=no", "plan paper-4x4"},
        {"plan paper-4x4 --cell-size '0,8 × 0,6 m' --speed 0.5m/s",
         "plan paper-4x4 --cell-size 0.8x0.6 --speed 0.5"},
        {"simulate 5x4 --steps 300 --runs 1 --wip 1-5:2 --controller both",
         "simulate 5x4 --steps 300 --runs 1 --wip 1,3,5 --controller sacrifice,lossless"},
        {"help", "--help"},
        {"help plan", "plan --help"},
    };
    for (int i = 0; i < COUNT_OF(pairs); i++) {
        const Outcome outcome =
            shell_run("upbs %s >a && upbs %s >b && test -s a && cmp a b", pairs[i][0], pairs[i][1]);
        if (outcome.code != 0 || outcome.err[0]) {
            fail_msg("%s: %s%s", pairs[i][0], outcome.out, outcome.err);
        }
    }
}

TEST(durations_and_sizes_have_units) {
    double seconds = 0;
    int mebibytes = 0;
    assert_true(parse_duration("2m", 1e9, &seconds, NULL) == STATUS_OK && seconds == 120);
    assert_true(parse_duration("1,5 hours", 1e9, &seconds, NULL) == STATUS_OK && seconds == 5400);
    assert_true(parse_duration("20ms", 1e9, &seconds, NULL) == STATUS_OK && seconds == 0.02);
    assert_true(parse_mebibytes("1.5g", 1 << 20, &mebibytes, NULL) == STATUS_OK);
    assert_int_equal(mebibytes, 1536);
}

TEST(a_slip_gets_the_right_form) {
    static const char *const cases[][2] = {
        {"plan 4x4 --load 3 3", "a cell is one word; write --load 3,3"},
        {"plan --load 3, 2 4x4", "write --load 3,2"},
        {"plan paper-4x4 --time-limit soon", "write it like 2m"},
        {"plan paper-4x4 --memory 1X", "write it like 512M"},
        {"plan paper-4x4 --cell-size 800x600", "is not a size in metres"},
        {"help plna", "unknown command 'plna'"},
    };
    for (int i = 0; i < COUNT_OF(cases); i++) {
        const Outcome outcome = shell_run("upbs %s", cases[i][0]);
        assert_contains(outcome.err, cases[i][1]);
        assert_int_equal(outcome.code, 2);
    }
}

TEST(no_output_replaces_an_input) {
    static const char *const commands[] = {
        "simulate a.csv --trace a.csv",
        "simulate a.csv --greedy rows --save ./a.csv",
        "simulate - --trace a.csv <a.csv",
        "simulate 4x4 --orders a.csv --trace a.csv",
        "simulate a.csv --runs 1 --trace new.svg --to new.svg",
        "design a.csv --cells 1 --save link.svg",
        "merge a.csv --cells 1 --save hard.csv",
        "plan a.csv --write-lp a.csv",
        "export a.csv --to link.svg",
        "export paper-4x4 --plan a.csv --to link.svg",
    };
    shell_run("cp \"$UPBS_SOURCE/layouts/paper-4x4.csv\" a.csv && chmod u+w a.csv && "
              "cp a.csv kept && ln -s a.csv link.svg && ln a.csv hard.csv");
    for (int i = 0; i < COUNT_OF(commands); i++) {
        const Outcome outcome = shell_run("upbs %s", commands[i]);
        if (outcome.code != 2 ||
            !(strstr(outcome.err, "would replace") || strstr(outcome.err, "both name"))) {
            fail_msg("%s: %s", commands[i], outcome.err);
        }
        assert_int_equal(shell_run("cmp a.csv kept").code, 0);
    }
}

TEST(what_has_no_effect_gets_a_notice) {
    static const char *const cases[][2] = {
        {"simulate 5x4 --steps 300 --runs 1 --output 2,1", "--output has no effect"},
        {"simulate 5x4 --steps 300 --runs 1 --controller lossless --return-steps 2",
         "--return-steps has no effect"},
        {"eval 4x4 --escort 1,1 --escort 2,2", "for one escort, not the 2"},
        {"eval 4x4 --load 3,3", "--load has no effect"},
        {"plan paper-4x4 --cell-price 4000", "--cell-price has no effect"},
        {"eval 4x4 --speed 0.5",
         "--speed has no effect: seconds need both a cell size and a speed"},
        {"eval 4x4 --cost-ratio 0.5", "--cost-ratio has no effect"},
        {"eval 4x4 --per-cell --cell-price 9", "--cell-price has no effect"},
        {"simulate 5x4 --steps 300 --runs 1 --cost-ratio 0.5", "--cost-ratio has no effect"},
        {"plan paper-4x4 --after stay", "--after has no effect"},
        {"plan 3x3 --load 3,3 --load 2,2 --after continue --parallel", "--parallel has no effect"},
        {"eval half.csv", "speed has no effect: seconds need both"},
        {"eval two.csv", "for one escort, not the 2"},
        {"design 3x3 --cells 1 --save best.xlsx", "best.xlsx: this is CSV text, not a workbook"},
    };
    shell_write("two.csv", "B,BE\nBEO,B\n");
    shell_write("half.csv", "speed,1\nB,B\nBEO,B\n");
    for (int i = 0; i < COUNT_OF(cases); i++) {
        const Outcome outcome = shell_run("upbs %s", cases[i][0]);
        assert_contains(outcome.err, cases[i][1]);
        assert_int_equal(outcome.code, 0);
    }
    assert_string_equal(shell_run("upbs eval paper-4x4 && upbs plan paper-4x4").err, "");
    assert_string_equal(shell_run("upbs plan 3x3 --load 3,3 --load 2,2 --parallel").err, "");
    assert_string_equal(shell_run("upbs eval paper-4x4-greedy8 --cost-ratio 0.5").err, "");
}

TEST(a_picture_gives_the_notices_of_the_command_behind_it) {
#ifndef HAVE_CAIRO
    skip();
#endif
    static const char *const cases[][2] = {
        {"--show heatmap --parallel", "--parallel has no effect"},
        {"--show heatmap --escort 2,2", "--escort has no effect"},
        {"--escorts-at marked --escort-count 2", "--escort-count has no effect"},
        {"--show tradeoff --input 3,3", "--input has no effect"},
        {"--show storyboard --load 3,3 --after stay", "--after has no effect"},
        {"--show traffic --runs 1 --steps 300 --repair-steps 5", "--repair-steps has no effect"},
    };
    for (int i = 0; i < COUNT_OF(cases); i++) {
        const Outcome outcome = shell_run("upbs export 3x3 --to notice.svg %s", cases[i][0]);
        assert_contains(outcome.err, cases[i][1]);
        assert_int_equal(outcome.code, 0);
    }
}

TEST(a_closed_pipe_gets_no_complaint_and_the_file_is_still_saved) {
    const Outcome outcome =
        shell_run("mkfifo closed; { read -r _ <closed; upbs design 3x3 --cells 1 --save piped.csv; "
                  "echo $? >code; } | { exec <&-; echo >closed; }; cat code; test -s piped.csv");
    assert_string_equal(outcome.err, "upbs: saved piped.csv\n");
    assert_string_equal(outcome.out, "0\n");
    assert_int_equal(outcome.code, 0);
}

/* The signals come until the shard has answered one, however slowly it starts. A background job of
 * sh ignores interrupts. */
TEST(a_hang_up_keeps_a_shard_and_an_ignored_interrupt_stays_ignored) {
    signal(SIGHUP, SIG_DFL);
    const Outcome outcome =
        shell_run("for wait in 0.3 1 3 10; do "
                  "upbs design 8x8 --shard 1/2 --threads 1 >shard.csv & sleep $wait; "
                  "kill -INT $!; sleep 0.3; test -s shard.csv && echo interrupted; "
                  "kill -HUP $!; wait $!; code=$?; test -s shard.csv && break; done; echo $code; "
                  "test -s shard.csv");
    assert_string_equal(outcome.out, "129\n");
    assert_contains(outcome.err, "stopped early");
    assert_int_equal(outcome.code, 0);
}

TEST(the_default_threads_are_the_processors_granted) {
#if defined HAVE_SCHED_GETAFFINITY && defined __linux__
    cpu_set_t all;
    cpu_set_t one;
    CPU_ZERO(&one);
    CPU_SET(sched_getcpu(), &one);
    Control control;
    control_init(&control, 0);
    assert_int_equal(sched_getaffinity(0, sizeof all, &all), 0);
    assert_int_equal(control_threads(&control), CPU_COUNT(&all));
    assert_int_equal(sched_setaffinity(0, sizeof one, &one), 0);
    assert_int_equal(control_threads(&control), 1);
    sched_setaffinity(0, sizeof all, &all);
#else
    skip();
#endif
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(other_spellings_give_the_same_output),
        cmocka_unit_test(durations_and_sizes_have_units),
        cmocka_unit_test(a_slip_gets_the_right_form),
        cmocka_unit_test(no_output_replaces_an_input),
        cmocka_unit_test(what_has_no_effect_gets_a_notice),
        cmocka_unit_test(a_picture_gives_the_notices_of_the_command_behind_it),
        cmocka_unit_test(a_closed_pipe_gets_no_complaint_and_the_file_is_still_saved),
        cmocka_unit_test(a_hang_up_keeps_a_shard_and_an_ignored_interrupt_stays_ignored),
        cmocka_unit_test(the_default_threads_are_the_processors_granted),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
