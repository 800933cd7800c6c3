/* E[RD] with several escorts. */
#include "config.h"

#include <math.h>

#include "solve/erd/sampling.h"
#include "support/fixtures.h"
#include "support/plain_search.h"
#include "support/reference.h"
#include "support/test.h"
#include "upbs/solve/search.h"
#include "upbs/solve/sweep.h"

static Evaluation evaluation;

static void assert_exact(const Layout *layout, MoveRule moves, int escorts, Tally expected) {
    assert_int_equal(search_evaluate(layout, moves, escorts, NULL, &evaluation, NULL), STATUS_OK);
    assert_true(evaluation.exact);
    assert_int_equal(evaluation.tally.total, expected.total);
    assert_int_equal(evaluation.tally.instances, expected.instances);
    assert_int_equal(evaluation.tally.unreachable, expected.unreachable);
}

TEST(every_reference_total_is_reached) {
    for (int i = 0; i < REFERENCE_ERD_COUNT; i++) {
        const ReferenceErd *row = &REFERENCE_ERDS[i];
        const Layout layout = fixture_layout(row->grid, row->outputs);
        assert_exact(&layout, row->moves, row->escort_count, row->tally);
    }
}

TEST(the_plain_4x4_grid_gives_the_known_totals) {
    const Layout layout = fixture_layout("4x4", "1:1");
    assert_exact(&layout, MOVES_TANDEM, 2, (Tally){12194, 1575, 0});
    assert_exact(&layout, MOVES_TANDEM, 3, (Tally){45150, 6825, 0});
    assert_exact(&layout, MOVES_TANDEM, 4, (Tally){118908, 20475, 0});
}

/* Adds up every way to place `escorts` more escorts on the cells from `first` on. */
static void tally_plainly(Scenario *scenario, Cell first, int escorts, Tally *tally) {
    if (escorts == 0) {
        Score score;
        const bool exists = plain_search(scenario, &score);
        tally_add(tally, (Tally){exists ? score.makespan : 0, 1, !exists});
        return;
    }
    for (Cell cell = first; cell < layout_cell_count(&scenario->layout); cell++) {
        if (scenario->start[cell] == CONTENT_LOAD) {
            scenario->start[cell] = CONTENT_ESCORT;
            tally_plainly(scenario, cell + 1, escorts - 1, tally);
            scenario->start[cell] = CONTENT_LOAD;
        }
    }
}

TEST(each_cell_matches_a_plain_search) {
    Rng rng = rng_stream(6, 0);
    for (int i = 0; i < 12; i++) {
        const Layout layout = fixture_random_layout(&rng, 4, 2, 20);
        Scenario scenario;
        scenario_init(&scenario, &layout);
        scenario.rules.moves = (MoveRule)(i % 3);
        const int escorts = i % 4 == 0 ? scenario_find(&scenario, CONTENT_LOAD, NULL) - 2 : 2;
        assert_int_equal(
            search_evaluate(&layout, scenario.rules.moves, escorts, NULL, &evaluation, NULL),
            STATUS_OK);
        for (Cell cell = 0; cell < layout_cell_count(&layout); cell++) {
            Tally expected = {0};
            if (layout_is_storage(&layout, cell)) {
                scenario.start[cell] = CONTENT_REQUESTED;
                tally_plainly(&scenario, 0, escorts, &expected);
                scenario.start[cell] = CONTENT_LOAD;
            }
            assert_memory_equal(&evaluation.per_cell[cell], &expected, sizeof expected);
        }
    }
}

TEST(more_than_64_cells_agree_with_the_one_escort_sweep) {
    static Evaluation swept;
    Rng rng = rng_stream(7, 0);
    for (MoveRule moves = MOVES_TANDEM; moves <= MOVES_SINGLE; moves++) {
        const Layout layout = fixture_random_layout(&rng, 13, 11, 10);
        assert_int_equal(sweep_evaluate(&layout, moves, NULL, &swept, NULL), STATUS_OK);
        assert_exact(&layout, moves, 1, swept.tally);
    }
}

static Tally survey(const Layout *layout, uint64_t seed, int threads) {
    Control control;
    control_init(&control, 0);
    control.seed = seed;
    control.threads = threads;
    memset(&evaluation, 0, sizeof evaluation);
    assert_int_equal(sampling_run(layout, MOVES_SINGLE, 2, 40, &control, &evaluation, NULL),
                     STATUS_OK);
    Tally tally = {0};
    for (Cell cell = 0; cell < layout_cell_count(layout); cell++) {
        assert_int_equal(evaluation.per_cell[cell].instances, layout->output[cell] ? 0 : 3);
        tally_add(&tally, evaluation.per_cell[cell]);
    }
    return tally;
}

TEST(a_samples_interval_usually_holds_the_exact_figure) {
    enum { SEEDS = 20 };
    const Layout layout = fixture_layout("4x4", "1:1");
    assert_int_equal(search_evaluate(&layout, MOVES_SINGLE, 2, NULL, &evaluation, NULL), STATUS_OK);
    const double exact = tally_erd(evaluation.tally);
    int held = 0;
    for (uint64_t seed = 0; seed < SEEDS; seed++) {
        const double error = fabs(tally_erd(survey(&layout, seed, 1)) - exact);
        held += error <= evaluation.ci95;
        assert_true(evaluation.ci95 > 0 && evaluation.ci95 < exact / 10);
    }
    assert_in_range(held, SEEDS - 3, SEEDS);
}

TEST(a_sample_does_not_depend_on_the_threads) {
    const Layout layout = fixture_layout("4x4", "1:1");
    assert_int_equal(survey(&layout, 1, 1).total, survey(&layout, 1, 3).total);
}

TEST(too_many_states_give_a_sample) {
    const Layout layout = fixture_layout("40x1", "1:1");
    assert_int_equal(search_evaluate(&layout, MOVES_SINGLE, 9, NULL, &evaluation, NULL), STATUS_OK);
    assert_false(evaluation.exact);
    assert_int_equal(evaluation.tally.instances, 26 * 39);
    assert_int_equal(evaluation.per_cell[39].unreachable, 26);
}

TEST(bad_counts_and_cancelling_are_reported) {
    const Layout small = fixture_layout("3x3", "1:1");
    const Layout large = fixture_layout("30x30", "1:1");
    assert_int_equal(search_evaluate(&small, MOVES_BLOCK, 0, NULL, &evaluation, NULL),
                     STATUS_INVALID);
    assert_int_equal(search_evaluate(&small, MOVES_BLOCK, 9, NULL, &evaluation, NULL),
                     STATUS_INVALID);
    Control control;
    control_init(&control, 0);
    control_cancel(&control);
    assert_int_equal(search_evaluate(&small, MOVES_BLOCK, 2, &control, &evaluation, NULL),
                     STATUS_CANCELLED);
    assert_int_equal(search_evaluate(&large, MOVES_BLOCK, 4, &control, &evaluation, NULL),
                     STATUS_CANCELLED);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(every_reference_total_is_reached),
        cmocka_unit_test(the_plain_4x4_grid_gives_the_known_totals),
        cmocka_unit_test(each_cell_matches_a_plain_search),
        cmocka_unit_test(more_than_64_cells_agree_with_the_one_escort_sweep),
        cmocka_unit_test(a_samples_interval_usually_holds_the_exact_figure),
        cmocka_unit_test(a_sample_does_not_depend_on_the_threads),
        cmocka_unit_test(too_many_states_give_a_sample),
        cmocka_unit_test(bad_counts_and_cancelling_are_reported),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
