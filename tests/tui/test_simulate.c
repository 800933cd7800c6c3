/* The Simulate view, through the real program. */
#include "config.h"

#include <stdio.h>
#include <stdlib.h>

#include "support/shell.h"
#include "support/terminal.h"
#include "support/test.h"

/* Pauses and starts a new run, so that the screen shows step 0. */
static void open_paused(const char *arguments) {
    term_upbs(arguments);
    term_keys("3" ENTER "g");
    term_expect("Paused");
    term_expect("Step 0 ");
}

static long number_after(const char *label) {
    const char *at = strstr(term_screen(), label);
    assert_non_null(at);
    return strtol(at + strlen(label), NULL, 10);
}

TEST(it_runs_at_once_and_offers_the_papers_grid) {
    term_upbs("");
    term_keys("3");
    term_expect("Running, 4 steps/s");
    term_expect_no("Step 0 ");
    term_click_on("opens the paper's");
    term_expect("156 of 156");
    term_expect("12 ┃");
    term_expect(" 1 ┃");
    term_expect("12  13");
    term_expect("sacrificed");
    term_keys("]]");
    term_expect("Running, 16 steps/s");
    term_expect("an hour, peak");
    term_quit();
}

TEST(it_steps_and_the_kinds_of_load_differ_without_colour) {
    open_paused("6x5 --no-color");
    term_keys("]]]r");
    bool seen[3] = {false};
    for (int step = 1; step <= 12; step++) {
        term_keys("n");
        char text[16];
        snprintf(text, sizeof text, "Step %d ", step);
        term_expect(text);
        for (int i = 0; i < COUNT_OF(seen); i++) {
            const char *screen = term_screen();
            const char *glyph = strstr(screen, (const char *[]){" R ", "↓", "S "}[i]);
            const char *legend = strstr(screen, "stored");
            seen[i] |= glyph && legend && glyph < legend;
        }
    }
    assert_true(seen[0] && seen[1] && seen[2]);
    assert_true(number_after("Retrieved") > 0);
    assert_true(number_after("Sacrificed") > 0);
    term_keys("v");
    term_expect("East-west moves 0");
    term_quit();
}

TEST(a_change_shows_its_effect_and_can_be_undone) {
    open_paused("5x4");
    term_keys("r");
    term_expect("17 of 20");
    term_expect("% ±");
    term_keys("u ");
    term_expect("19.4 of 20");
    term_keys("c++");
    term_expect("Control     lossless");
    term_expect("WIP (requests)     6");
    term_keys("w17" ENTER);
    term_expect("more than the 16 loads");
    term_keys(ESCAPE);
    term_expect_no("more than the 16 loads");
    term_keys("mf5" ENTER "n");
    term_expect("More settings     on");
    term_expect("↕");
    term_quit();
}

TEST(a_refused_layout_says_why_and_can_be_mended) {
    term_upbs("paper-4x4-greedy3");
    term_keys("3");
    term_expect("2,3 is an H cell");
    term_keys("nvgp");
    term_expect("nothing to sweep");
    term_keys("b" ENTER);
    term_expect("15.4 of 16");
    term_keys("jjjrc");
    term_expect("deadlock");
    term_keys("u");
    term_expect_no("deadlock");
    term_quit();
}

TEST(a_sweep_is_plotted_and_a_point_can_be_run) {
    open_paused("3x2");
    term_keys("pc");
    term_expect("Retrievals an hour");
    term_keys(UP RIGHT RIGHT);
    term_expect("Controller    lossless");
    term_keys("X");
    term_expect("-sweep.png");
    term_keys(ESCAPE);
    term_expect_no("-sweep.png");
    term_keys(ENTER);
    term_expect("Control     lossless");
    term_expect("WIP (requests)     3");
    term_keys("pr");
    term_expect("Change, %");
    term_keys(RIGHT);
    term_expect("Stage 1: row 2");
    term_keys(ENTER);
    term_expect("4.2 of 6");
    term_keys("X");
    term_expect("-heat.png");
    term_keys(ESCAPE);
    term_expect_no("-heat.png");
    term_quit();
}

TEST(escape_stops_a_long_sweep) {
    open_paused("30x30");
    term_keys("pr");
    term_expect("Sweeping");
    term_keys(ESCAPE);
    term_expect("Esc again goes back");
    term_quit();
}

/* The main thread's count of the times that it has gone to sleep. */
static long wake_ups(void) {
    const Outcome outcome =
        shell_run("sed -n 's/^voluntary_ctxt_switches://p' /proc/%ld/status", (long)term_pid());
    return strtol(outcome.out, NULL, 10);
}

static void assert_falls_asleep(void) {
    for (int tries = 0; tries < 40; tries++) {
        const long before = wake_ups();
        term_pump(300);
        if (before > 0 && wake_ups() == before) {
            return;
        }
    }
    fail_msg("the program keeps waking up");
}

TEST(it_sleeps_while_paused_or_hidden) {
    open_paused("");
    term_keys("n");
    assert_falls_asleep();
    term_keys(ENTER "]]1");
    term_expect("E[RD]");
    assert_falls_asleep();
    term_quit();
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(it_runs_at_once_and_offers_the_papers_grid),
        cmocka_unit_test(it_steps_and_the_kinds_of_load_differ_without_colour),
        cmocka_unit_test(a_change_shows_its_effect_and_can_be_undone),
        cmocka_unit_test(a_refused_layout_says_why_and_can_be_mended),
        cmocka_unit_test(a_sweep_is_plotted_and_a_point_can_be_run),
        cmocka_unit_test(escape_stops_a_long_sweep),
        cmocka_unit_test(it_sleeps_while_paused_or_hidden),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
