/* Bash completion, against the real program. */
#include "config.h"

#include "support/shell.h"
#include "support/test.h"

/* What Tab offers for the last of `words`, each followed by a space. */
static const char *offers(const char *words) {
    shell_write("tab.bash", ". \"${UPBS%/*}/upbs.bash\"\n"
                            "COMP_WORDS=(upbs \"$@\") COMP_CWORD=$#\n"
                            "_upbs upbs \"${COMP_WORDS[-1]}\"\n"
                            "for word in \"${COMPREPLY[@]}\"; do printf '%s ' \"$word\"; done\n");
    const Outcome outcome = shell_run("bash tab.bash %s", words);
    assert_string_equal(outcome.err, "");
    return outcome.out;
}

TEST(offers_commands_layouts_and_files) {
    shell_write("plant floor.csv", "");
    assert_string_equal(offers("pl"), "plan plant floor.csv ");
    assert_string_equal(offers("eval paper-4x4-"), "paper-4x4-greedy3 paper-4x4-greedy8 ");
    assert_string_equal(offers("eval --csv pl"), "plant floor.csv ");
    assert_string_equal(offers("merge pi"), "");
}

TEST(offers_each_commands_own_options) {
    assert_string_equal(offers("--vers"), "--version ");
    assert_string_equal(offers("help si"), "simulate ");
    assert_string_equal(offers("eval 4x4 --popup-axis n"), "north-south ");
    assert_string_equal(offers("eval 4x4 --per"), "--per-cell ");
    assert_string_equal(offers("plan 4x4 --per"), "");
}

TEST(offers_an_options_values) {
    assert_string_equal(offers("eval 4x4 --moves ''"), "tandem block single ");
    assert_string_equal(offers("eval 4x4 --moves = b"), "block ");
    assert_string_equal(offers("eval 4x4 --output ''"), "");
    assert_string_equal(offers("export 4x4 --to tab"), "tab.bash ");
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(offers_commands_layouts_and_files),
        cmocka_unit_test(offers_each_commands_own_options),
        cmocka_unit_test(offers_an_options_values),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
