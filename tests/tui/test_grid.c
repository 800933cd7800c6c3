/* The Grid view, through the real program. */
#include "config.h"

#include "support/shell.h"
#include "support/terminal.h"
#include "support/test.h"

TEST(the_main_job_runs) {
    term_upbs("");
    term_expect("9.31 steps");
    term_expect("Step 0/11, optimal");
    term_keys(RIGHT RIGHT RIGHT UP UP "|");
    term_expect("9.54 steps   +2.53%");
    term_keys("kR");
    term_expect("Step 0/17, optimal");
    term_keys("nnnp");
    term_expect("Step 2/17");
    term_keys(END);
    term_expect("Step 17/17");
    term_expect("R✓");
    term_quit();
}

int main(void) {
    const struct CMUnitTest tests[] = {cmocka_unit_test(the_main_job_runs)};
    return cmocka_run_group_tests(tests, NULL, NULL);
}
