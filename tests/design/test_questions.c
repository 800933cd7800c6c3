/* Answers read from a frontier, and the ranking of outputs. */
#include "config.h"

#include "support/fixtures.h"
#include "support/plain_sweep.h"
#include "support/test.h"
#include "upbs/design/outputs.h"

static Design design;
static Answer answer;
static Error error;

static Status ask(const char *grid, DesignMethod method, Question question) {
    const Layout start = fixture_layout(grid, "1:1");
    const DesignRequest request = {.method = method, .question = question};
    design_free(&design);
    assert_int_equal(design_run(&start, &request, NULL, &design, NULL), STATUS_OK);
    return question_answer(&question, &design.best, &answer, &error);
}

TEST(answers_on_the_papers_grid) {
    static const struct {
        Question question;
        DesignMethod method;
        Answer answer;
    } cases[] = {
        {{QUESTION_WITHIN, 10, 0.4}, DESIGN_EXACT, {4, true}},
        {{QUESTION_WITHIN, 10, 0.4}, DESIGN_GREEDY, {3, false}},
        {{QUESTION_WITHIN, 0, 0.4}, DESIGN_GREEDY, {0, true}},
        {{QUESTION_WITHIN, 500, 0.4}, DESIGN_EXACT, {8, true}},
        {{QUESTION_WITHIN, 10, 1}, DESIGN_EXACT, {0, true}}, /* nothing to save */
        {{QUESTION_BUDGET, 14.2, 0.4}, DESIGN_EXACT, {3, true}},
        {{QUESTION_BUDGET, 14.19, 0.4}, DESIGN_EXACT, {4, true}},
        {{QUESTION_BUDGET, 13, 0.4}, DESIGN_GREEDY, {6, false}}, /* as fast as 5, and cheaper */
        {{QUESTION_BUDGET, 99, 0.4}, DESIGN_GREEDY, {0, true}},
        {{QUESTION_CELLS, 7, 0.4}, DESIGN_EXACT, {7, true}},
        {{QUESTION_VALUE, 0, 0.4}, DESIGN_EXACT, {8, true}},
        {{QUESTION_VALUE, 0, 0.6}, DESIGN_EXACT, {4, true}},
        {{QUESTION_VALUE, 0, 0.9}, DESIGN_EXACT, {0, true}},
    };
    for (int i = 0; i < COUNT_OF(cases); i++) {
        assert_int_equal(ask("4x4", cases[i].method, cases[i].question), STATUS_OK);
        assert_int_equal(answer.count, cases[i].answer.count);
        assert_int_equal(answer.proved, cases[i].answer.proved);
    }
}

TEST(a_limit_that_nothing_meets_names_the_nearest) {
    const Question budget = {QUESTION_BUDGET, 5, 0.4};
    assert_int_equal(ask("4x4", DESIGN_EXACT, budget), STATUS_NO);
    assert_contains(error.text, "no feasible layout costs 5 or less");
    assert_contains(error.text, "costs 11.2");
    assert_int_equal(ask("4x4", DESIGN_GREEDY, (Question){QUESTION_CELLS, 9, 0.4}), STATUS_NO);
    assert_contains(error.text, "no layout found has 9");
    assert_int_equal(ask("BBBB/BBBV/BBBB/BBBB", DESIGN_GREEDY, (Question){QUESTION_WITHIN, 1, 0.4}),
                     STATUS_NO);
    assert_contains(error.text, "2.53% slower");
}

TEST(an_exact_search_ends_once_the_answer_is_proved) {
    assert_int_equal(ask("6x6", DESIGN_EXACT, (Question){QUESTION_WITHIN, 2, 0.4}), STATUS_OK);
    assert_int_equal(answer.count, 3);
    assert_true(answer.proved);
    assert_int_equal(design.best.settled, 4);
}

/* Symmetry spares most of the work, so each place's layout is evaluated afresh here. */
static void rank(const char *grid, Question question, OutputRanking *ranking) {
    const Layout start = fixture_layout(grid, "1:1");
    const DesignRequest request = {.method = DESIGN_EXACT, .question = question};
    assert_int_equal(outputs_rank(&start, &request, NULL, ranking, NULL), STATUS_OK);
    assert_int_equal(ranking->count,
                     layout_cell_count(&start) - layout_count_axis(&start, AXIS_NONE));
    for (int i = 0; i < ranking->count; i++) {
        Layout layout;
        outputs_layout(ranking, i, &layout);
        const Tally tally = plain_sweep(&layout, MOVES_TANDEM, NULL);
        assert_int_equal(layout_count_outputs(&layout), 1);
        assert_int_equal(ranking->places[i].tally.total, tally.total);
        assert_int_equal(ranking->places[i].rank == 0, tally.unreachable > 0);
    }
}

TEST(the_middle_is_the_best_output_and_the_corners_tie_for_last) {
    OutputRanking ranking;
    rank("5x5", (Question){0}, &ranking);
    assert_int_equal(ranking.places[0].cell, 12);
    assert_int_equal(ranking.places[1].rank, 2);
    assert_int_equal(ranking.places[24].rank, 22);
    assert_int_equal(ranking.places[24].tally.total, 7230);
    outputs_free(&ranking);
    rank("BBBBB/BHBXB/BBBBB/BBBBB", (Question){0}, &ranking);
    outputs_free(&ranking);
}

TEST(outputs_are_ranked_by_the_answer_to_a_question) {
    OutputRanking ranking;
    rank("4x4", (Question){QUESTION_CELLS, 4, 0.4}, &ranking);
    for (int i = 0; i < ranking.count; i++) {
        assert_true(ranking.places[i].proved);
        assert_int_equal(ranking.places[i].figures.unidimensional, 4);
    }
    assert_int_equal(ranking.places[15].tally.total, 2294);
    outputs_free(&ranking);
}

TEST(a_floor_that_no_output_can_serve_is_refused) {
    const Layout start = fixture_layout("6x1", "1:1");
    OutputRanking ranking;
    assert_int_equal(outputs_rank(&start, &(DesignRequest){0}, NULL, &ranking, &error), STATUS_NO);
    assert_contains(error.text, "wherever the output is");
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(answers_on_the_papers_grid),
        cmocka_unit_test(a_limit_that_nothing_meets_names_the_nearest),
        cmocka_unit_test(an_exact_search_ends_once_the_answer_is_proved),
        cmocka_unit_test(the_middle_is_the_best_output_and_the_corners_tie_for_last),
        cmocka_unit_test(outputs_are_ranked_by_the_answer_to_a_question),
        cmocka_unit_test(a_floor_that_no_output_can_serve_is_refused),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
