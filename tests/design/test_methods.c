/* Greedy, exact and local search, against known frontiers and against trying every layout. */
#include "config.h"

#include "design/optimizer.h"
#include "support/fixtures.h"
#include "support/frontiers.h"
#include "support/plain_sweep.h"
#include "support/test.h"

static Design design;

static const Frontier *run(const Layout *start, MoveRule moves, DesignMethod method, int threads) {
    const DesignRequest request = frontiers_request(start, moves, method);
    Control control;
    control_init(&control, 0);
    control.threads = threads;
    design_free(&design);
    assert_int_equal(design_run(&request, &control, &design, NULL), STATUS_OK);
    assert_int_equal(design.ended, STATUS_OK);
    return &design.best;
}

/* Each row has its count and its total, and keeps what the start fixed. */
static void assert_rows_hold(const Frontier *frontier, MoveRule moves) {
    for (int count = frontier->first; count <= frontier->last; count++) {
        assert_true(frontier_has(frontier, count));
        Layout layout;
        frontier_layout(frontier, count, &layout);
        assert_int_equal(layout_count_unidimensional(&layout), count);
        assert_int_equal(variant_evaluator_total(plain_sweep(&layout, moves, NULL)),
                         frontier->rows[count].total);
        for (Cell cell = 0; cell < layout_cell_count(&layout); cell++) {
            const Axis fixed = frontier->start.axis[cell];
            assert_true(fixed == AXIS_BOTH || fixed == layout.axis[cell]);
        }
    }
}

TEST(greedy_gives_the_papers_series) {
    static const char *const cells[] = {"4:3", "2:4", "2:3", "4:2", "2:1", "2:2", "3:4", "3:1"};
    static const int64_t totals[] = {2147, 2205, 2286, 2388, 2518, 2518, 2604, 2942};
    const Layout start = fixture_layout("4x4", "1:1");
    const Frontier *greedy = run(&start, MOVES_TANDEM, DESIGN_GREEDY, 1);
    assert_int_equal(greedy->last, 8);
    for (int stage = 1; stage <= 8; stage++) {
        const Cell cell = frontier_added_cell(greedy, stage);
        assert_int_equal(cell, fixture_cell(&start, cells[stage - 1]));
        assert_int_equal(axis_letter(greedy->rows[stage].axes[cell]), "VHHVHHHH"[stage - 1]);
        assert_int_equal(greedy->rows[stage].total, totals[stage - 1]);
        assert_int_equal(frontier_is_optimal(greedy, stage), stage == 1);
    }
    assert_false(frontier_is_complete(greedy));
    assert_false(frontier_has(&design.hypothesis, 0));
}

TEST(the_hypothesis_stands_beside_the_plain_5x5) {
    static const int64_t totals[] = {7230, 7310, 7403, 7482, 7576};
    const Layout start = fixture_layout("5x5", "1:1");
    run(&start, MOVES_TANDEM, DESIGN_GREEDY, 1);
    assert_int_equal(design.hypothesis.last, 4);
    for (int stage = 0; stage <= 4; stage++) {
        assert_int_equal(design.hypothesis.rows[stage].total, totals[stage]);
    }
}

TEST(exact_proves_the_known_frontiers) {
    for (Known known = KNOWN_4X4; known <= KNOWN_5X5; known++) {
        const Layout start = fixture_layout(KNOWN_FRONTIERS[known].size, "1:1");
        const MoveRule moves = KNOWN_FRONTIERS[known].moves;
        const Frontier *best = run(&start, moves, DESIGN_EXACT, 2);
        assert_true(frontiers_gap_pct(best, known) == 0);
        assert_true(frontier_is_complete(best));
        assert_rows_hold(best, moves);
    }
}

TEST(search_finds_the_known_5x5_frontier_without_claiming_proof) {
    const Layout start = fixture_layout("5x5", "1:1");
    const Frontier *best = run(&start, MOVES_TANDEM, DESIGN_SEARCH, 2);
    assert_true(frontiers_gap_pct(best, KNOWN_5X5) == 0);
    assert_false(frontier_is_optimal(best, 2));
    assert_int_equal(frontier_bound(best, 9), 7305);
}

TEST(search_beats_greedy_and_keeps_the_fixed_cells_whatever_the_threads) {
    const Layout start = fixture_layout("BBBBB/BHBXB/BBBBB/BBBBB", "2:1 5:4");

    Frontier alone = {0};
    frontier_copy(&alone, run(&start, MOVES_SINGLE, DESIGN_SEARCH, 1));
    assert_true(frontiers_same_rows(&alone, run(&start, MOVES_SINGLE, DESIGN_SEARCH, 3)));
    assert_rows_hold(&alone, MOVES_SINGLE);
    for (int count = alone.first; count <= design.greedy.last; count++) {
        assert_true(alone.rows[count].total <= design.greedy.rows[count].total);
    }
    frontier_free(&alone);
}

TEST(polishing_finds_the_7x7_row_that_walks_miss) {
    const Layout start = fixture_layout("7x7", "1:1");
    const Layout full =
        fixture_layout("BBBBBBB/VVVVVVV/VVVVVVV/VVVVVVV/VVVVVVV/VVVVVVV/BBBBBBB", "1:1");
    const DesignRequest request = frontiers_request(&start, MOVES_TANDEM, DESIGN_SEARCH);
    Optimizer optimizer;
    design_free(&design);
    optimizer_init(&optimizer, &request, NULL, &design);
    assert_int_equal(optimizer_begin(&optimizer, NULL), STATUS_OK);
    optimizer_offer(&optimizer, 35, full.axis, 58135, 0);
    local_polish(&optimizer, 1);
    optimizer_free(&optimizer);
    assert_int_equal(design.best.rows[34].total, 58056);
}

static void stop_after_four_rows(void *control, const Design *so_far) {
    if (so_far->best.settled >= 4) {
        control_cancel(control);
    }
}

TEST(a_stopped_search_keeps_its_rows_and_says_which_are_proved) {
    const Layout start = fixture_layout("6x6", "1:1");
    Control control;
    control_init(&control, 0);
    DesignRequest request = frontiers_request(&start, MOVES_TANDEM, DESIGN_EXACT);
    request.watch = stop_after_four_rows;
    request.watch_context = &control;
    design_free(&design);
    assert_int_equal(design_run(&request, &control, &design, NULL), STATUS_OK);
    assert_int_equal(design.ended, STATUS_CANCELLED);
    assert_rows_hold(&design.best, MOVES_TANDEM);
    assert_int_equal(design.best.last, 24);
    assert_int_equal(design.best.rows[4].total, KNOWN_FRONTIERS[KNOWN_6X6].totals[4]);
    assert_true(frontier_is_optimal(&design.best, 4));
    assert_false(frontier_is_optimal(&design.best, 5));
    assert_false(frontier_is_complete(&design.best));
}

TEST(impossible_starts_are_refused_in_words) {
    static const struct {
        const char *grid;
        const char *outputs;
        int escorts;
        Status status;
        const char *words;
    } cases[] = {
        {"BBH/BBB/BBB", "1:1", 1, STATUS_NO, "make some of its H and V cells B"},
        {"5x1", "1:1", 1, STATUS_NO, "more room"},
        {"3x3", "", 1, STATUS_INVALID, "no output"},
        {"1x1", "1:1", 1, STATUS_INVALID, "every cell is an output"},
        {"3x3", "1:1", 9, STATUS_INVALID, "at most 8"},
        {"13x12", "1:1", 3, STATUS_INVALID, "fewer escorts"},
    };
    design_free(&design);
    for (int i = 0; i < COUNT_OF(cases); i++) {
        const Layout start = fixture_layout(cases[i].grid, cases[i].outputs);
        DesignRequest request = frontiers_request(&start, MOVES_TANDEM, DESIGN_GREEDY);
        request.escort_count = cases[i].escorts;
        Error error;
        assert_int_equal(design_run(&request, NULL, &design, &error), cases[i].status);
        assert_contains(error.text, cases[i].words);
    }
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(greedy_gives_the_papers_series),
        cmocka_unit_test(the_hypothesis_stands_beside_the_plain_5x5),
        cmocka_unit_test(exact_proves_the_known_frontiers),
        cmocka_unit_test(search_finds_the_known_5x5_frontier_without_claiming_proof),
        cmocka_unit_test(search_beats_greedy_and_keeps_the_fixed_cells_whatever_the_threads),
        cmocka_unit_test(polishing_finds_the_7x7_row_that_walks_miss),
        cmocka_unit_test(a_stopped_search_keeps_its_rows_and_says_which_are_proved),
        cmocka_unit_test(impossible_starts_are_refused_in_words),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
