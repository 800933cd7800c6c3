/* Plays the classes of docs/teaching.md from their first minute to their last, with the keys that
 * the page gives, and holds its answers to their commands. */
#include "config.h"

#include <stdio.h>
#include <stdlib.h>

#include "support/shell.h"
#include "support/terminal.h"
#include "support/test.h"

#define PAGE "\"$UPBS_SOURCE/docs/teaching.md\""

static void press(const char *name) {
    static const char *const keys[][2] = {{"Enter", ENTER}, {"Esc", ESCAPE}, {"Up", UP},
                                          {"Down", DOWN},   {"End", END},    {"\\|", "|"}};
    for (int i = 0; i < COUNT_OF(keys); i++) {
        if (strcmp(name, keys[i][0]) == 0) {
            name = keys[i][1];
        }
    }
    term_keys(name);
}

static void see(const char *text) {
    term_expect(text);
}

static void for_each_quoted(char *text, void (*act)(const char *)) {
    while (strsep(&text, "`") && text) {
        act(strsep(&text, "`"));
    }
}

static void finish_lesson(void) {
    for (bool is_last = false; !is_last;) {
        term_expect("Your task");
        term_keys("!");
        term_expect("Enter go on");
        is_last = strstr(term_screen(), " ends") && strstr(term_screen(), "lesson.");
        term_keys(ENTER);
        term_expect_no("✓ Done");
    }
    term_expect("in short lessons");
}

/* `skipped` is a pattern for the rows to leave out. */
static void play_class(const char *heading, const char *skipped) {
    char *rows = strdup(shell_run("sed -n '/^## %s/,/^##/p' " PAGE " | grep '^|.*`' | "
                                  "grep -v '%s' | sed 's/ | /\t/g; s/^| |/\t/'",
                                  heading, skipped)
                            .out);
    term_upbs("");
    int played = 0;
    for (char *rest = rows, *row = NULL; (row = strsep(&rest, "\n")) != NULL && *row; played++) {
        strsep(&row, "\t");
        const bool is_lesson = strncmp(strsep(&row, "\t"), "Lesson ", 7) == 0;
        for_each_quoted(strsep(&row, "\t"), press);
        for_each_quoted(row, see);
        if (is_lesson) {
            finish_lesson();
        }
    }
    free(rows);
    assert_true(played >= 10);
    term_quit();
}

TEST(the_first_class_runs_as_written) {
    play_class("A first class", "^$");
}

TEST(the_engineers_class_ends_in_the_report) {
#ifdef HAVE_CAIRO
    play_class("A class for engineers", "^$");
    assert_contains(shell_run("pdftotext ./*report.pdf -").out, "EUR");
#else
    play_class("A class for engineers", "report");
#endif
}

TEST(each_answers_figures_come_from_its_commands) {
    shell_write("answers.sh",
                "for n in 1 2 3 5 6; do\n"
                "    sed -n \"/^\\*\\*$n\\./,/^\\*\\*$((n + 1))\\./p\" " PAGE
                " | sed '$d' >answer\n"
                "    sed -n 's/^    //p' answer | sh -e >printed\n"
                "    grep -v '^    ' answer | grep -oE '[0-9]+\\.[0-9]+|[0-9]+ steps' >figures\n"
                "    while read -r figure; do\n"
                "        grep -qF \"${figure% steps}\" printed || echo \"$n: $figure\"\n"
                "    done <figures\n"
                "done\n"
                "upbs design 4x4 --rank-outputs | awk '$1 == 1 { print $3 }' >best\n"
                "grep -qFf best " PAGE "\n");
    const Outcome outcome = shell_run("sh -e answers.sh");
    assert_string_equal(outcome.out, "");
    assert_int_equal(outcome.code, 0);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(the_first_class_runs_as_written),
        cmocka_unit_test(the_engineers_class_ends_in_the_report),
        cmocka_unit_test(each_answers_figures_come_from_its_commands),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
