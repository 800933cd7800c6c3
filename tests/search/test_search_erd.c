/* E[RD] with several escorts. */
#include "config.h"

#include "support/fixtures.h"
#include "support/reference.h"
#include "support/test.h"
#include "upbs/solve/search.h"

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

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(every_reference_total_is_reached),
        cmocka_unit_test(the_plain_4x4_grid_gives_the_known_totals),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
