/* Reading lesson files, and computing their figures. */
#include "config.h"

#include "support/shell.h"
#include "support/test.h"
#include "upbs/app/task.h"

#define HEAD "title: T\npage: P\n"
#define FLOOR HEAD "layout: paper-4x4\n"

static Status parse(const char *text, Lesson *lesson, Error *error) {
    return lesson_parse("f", text, strlen(text), lesson, error);
}

static void expect_text(const char *source, const char *expected) {
    Lesson lesson = {0};
    AnswerKey key;
    Error error = {""};
    parse(source, &lesson, &error);
    assert_string_equal(error.text, "");
    task_prepare("f", &lesson.pages[lesson.page_count - 1], NULL, &key, &error);
    assert_string_equal(error.text, "");
    assert_string_equal(key.passages[PASSAGE_TEXT].data, expected);
    task_free_key(&key);
    lesson_free(&lesson);
}

TEST(figures_are_computed) {
    expect_text(FLOOR "text: {erd} {erd single} {erd 2} {total}/{instances} {steps} {steps single} "
                      "{greedy 8} {best 8} {{x}",
                "9.31 11.07 7.74 2094/225 11 13 40.50 26.27 {x}");
    expect_text(HEAD "layout: paper-4x4-greedy3\ntext: a\npage: Q\n"
                     "text: {increase} {throughput} {baseline} {cost} {saving} {ratio} {cells}",
                "9.17 -8.40 9.31 14.2 1.8 40 16");
    expect_text(HEAD "grid:\n cell_size,1.2x0.8\n speed,0.5\n popup_seconds,0.3\n cell_price,10\n"
                     " B,B,B,B\n B,B,B,B\n B,B,B,B\n BEO,BR,B,B\n"
                     "text: {ert} {turned-ert} {per-hour} {seconds} {price} {price-saving}",
                "21.36 21.40 169 3.0 160 0");
}

TEST(files_are_read_as_editors_save_them) {
    static const char *const sources[] = {
        FLOOR "text: año\n  uno\n\n\tdos",
        "\xEF\xBB\xBFTITLE : T\r\n# note\r\nPage: P\r\ngrid:\r\n  b;b\r\n  beo;b\r\n"
        "Text:\r\n año  uno \r\n \r\n dos\r\n\r\n",
        "title: T\rpage: P\rlayout: paper-4x4\rtext: a\xF1o uno\r\r\xA0\xA0"
        "dos\r",
    };
    for (int i = 0; i < COUNT_OF(sources); i++) {
        expect_text(sources[i], "año uno\n\ndos");
    }
    expect_text(FLOOR "text: a\xC2\x9B!", "a?!");
}

TEST(faults_are_named_by_line) {
    static const char *const cases[][2] = {
        {"format: upbs-lesson-3\n",
         "f:1: this upbs reads upbs-lesson-1 and -2, not 'upbs-lesson-3'"},
        {FLOOR "text: {lead-time}\n", "needs the requests an hour"},
        {FLOOR "text: a\nask: b\ntask: turn\n", "f:6: this task needs times"},
        {FLOOR "text: a\ntask: run 5 lossless 60\n", "f:5: only central takes more"},
        {"title: T\n", "f:1: a lesson needs"},
        {"# only a comment\n", "f:1: a lesson needs"},
        {"title: T\ntext: early\n", "f:2: 'text:' is out of place"},
        {HEAD "text: a\n", "f:2: the first page has no floor"},
        {HEAD "layout: mine.csv\n", "f:3: 'mine.csv' is not a bundled layout"},
        {HEAD "grid:\n  B,B\n\n  B,Q\ntext: a\n", "f:6: "},
        {FLOOR, "f:2: this page has nothing to read"},
        {FLOOR "text:\n", "f:4: nothing follows 'text:'"},
        {FLOOR "text: a\nand more\n", "f:5: this line has no key"},
        {FLOOR "text: a\ntext: b\n", "f:5: 'text:' stands on line 4 too"},
        {FLOOR "text: a\n  b\n  {speed}\n", "f:6: {speed}: "},
        {FLOOR "text: {erd\n", "f:4: a '{' is never closed"},
        {FLOOR "text: {best}\n", "needs a count"},
        {FLOOR "text: a\nshow: heat\n", "f:5: 'heat'"},
        {FLOOR "text: a\ntask: watch\n", "add ask:"},
        {FLOOR "text: a\ntask: watch 3\n", "f:5: watch takes nothing more"},
        {FLOOR "text: a\ntask: best\n", "f:5: best needs a number"},
        {FLOOR "text: a\ntask: answer 7\n", "f:5: answer takes one figure"},
        {HEAD "grid:\n  BO,B\ntext: a\nask: b\ntask: retrieve\n",
         "f:7: this task needs a retrieval"},
        {HEAD "layout: pillars\ntext: a\nask: b\ntask: run 5\n", "f:6: "},
    };
    for (int i = 0; i < COUNT_OF(cases); i++) {
        Lesson lesson = {0};
        Error error = {""};
        assert_int_equal(parse(cases[i][0], &lesson, &error), STATUS_INVALID);
        assert_contains(error.text, cases[i][1]);
        assert_int_equal(lesson.page_count, 0);
    }
}

TEST(what_is_no_lesson_is_refused) {
    static const char *const commands[] = {": >e; upbs --lesson e", "upbs --lesson .",
                                           "upbs --lesson absent", "yes | upbs --lesson -"};
    for (int i = 0; i < COUNT_OF(commands); i++) {
        assert_int_equal(shell_run("%s", commands[i]).code, 2);
    }
}

TEST(no_run_slides_before_the_lesson_that_teaches_it) {
    static const char *const earlier[] = {"escorts", "patterns"};
    for (int i = 0; i < COUNT_OF(earlier); i++) {
        Lesson lesson = {0};
        assert_int_equal(lesson_open(earlier[i], &lesson, NULL), STATUS_OK);
        for (int page = 0; page < lesson.page_count; page++) {
            assert_int_equal(lesson.pages[page].scenario.rules.moves, MOVES_SINGLE);
        }
        lesson_free(&lesson);
    }
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(figures_are_computed),
        cmocka_unit_test(files_are_read_as_editors_save_them),
        cmocka_unit_test(faults_are_named_by_line),
        cmocka_unit_test(what_is_no_lesson_is_refused),
        cmocka_unit_test(no_run_slides_before_the_lesson_that_teaches_it),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
