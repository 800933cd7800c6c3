/* The bit-parallel sweeps, against known totals and a plain queue search. */
#include "config.h"

#include "support/fixtures.h"
#include "support/plain_sweep.h"
#include "support/test.h"
#include "upbs/solve/sweep.h"

static Evaluation evaluation;

static void assert_tally(Tally tally, Tally expected) {
    assert_int_equal(tally.total, expected.total);
    assert_int_equal(tally.instances, expected.instances);
    assert_int_equal(tally.unreachable, expected.unreachable);
}

TEST(matches_totals_known_from_exhaustive_search) {
    static const struct {
        const char *grid;
        const char *outputs;
        MoveRule moves;
        Tally tally;
    } cases[] = {
        {"4x4", "1:1", MOVES_TANDEM, {2094, 225, 0}},
        {"4x4", "1:1", MOVES_BLOCK, {2094, 225, 0}},
        {"4x4", "1:1", MOVES_SINGLE, {2491, 225, 0}},
        {"1x1", "1:1", MOVES_TANDEM, {0, 0, 0}},
        {"2x2", "", MOVES_TANDEM, {0, 12, 12}},
        {"XHBBB/BBVBB/BBBXV/BBBBB", "3:4", MOVES_SINGLE, {6205, 289, 0}},
        {"BB/VB/BV/BB/BB/BB", "1:6", MOVES_TANDEM, {1430, 121, 0}},
        {"BBB/BVX/BBB", "2:1 3:3", MOVES_BLOCK, {184, 42, 0}},
        {"XBBBBB/BBBBBB/VBBVBB/VBBBVB/VBBBVB/BBBHBB", "2:1 6:6", MOVES_SINGLE, {18559, 1122, 0}},
        {"BBB/BBB/BHB", "2:1 3:2", MOVES_TANDEM, {214, 56, 0}},
        {"BBB/BVV/BBB", "2:1 3:1", MOVES_BLOCK, {272, 56, 0}},
        {"BBB/BVB/BBB", "3:3", MOVES_SINGLE, {640, 64, 0}},
        {"BBHBB/BBXBB/VBBBB/BBVBB", "1:4 3:1", MOVES_TANDEM, {4202, 306, 0}},
        {"BBBHBB/BBVBHB/BBBVBB/BBBBBB/BBVBBB/BHBBHB", "1:4", MOVES_BLOCK, {17796, 1225, 0}},
        {"BBBBBB/BBHBBB/BBVBBV/VBBBBB/HBBVHV/HBBBBB", "5:6", MOVES_SINGLE, {20704, 1225, 209}},
        {"BBBBBB/BVBBVB/VBBBBB/BBBHBV/BHBBBB/BHBBBB", "6:1", MOVES_TANDEM, {21965, 1225, 0}},
        {"BBBBV/BVBBB/BBHBV/VBBBB", "1:1 5:3", MOVES_BLOCK, {3684, 342, 0}},
        {"BHB/BXB/BBB", "1:1 3:1", MOVES_SINGLE, {340, 42, 0}},
        {"BBB/VBB/BBV", "1:3 3:1", MOVES_TANDEM, {361, 56, 0}},
        {"BB/BB/VB/BB/BV/BB", "2:3", MOVES_BLOCK, {751, 121, 0}},
        {"BBH/BVB/BBB", "2:3 3:1", MOVES_SINGLE, {325, 56, 0}},
        {"BHB/BHB/BBB", "2:3", MOVES_TANDEM, {452, 64, 0}},
        {"BBB/BXV/BBB", "1:2 2:3", MOVES_BLOCK, {181, 42, 0}},
        {"BB/VB/BV/BB/VB/BB", "1:1", MOVES_SINGLE, {2293, 121, 0}},
        {"BBHBBBBBB/XXBVBBBVV/BVBBBBBVB/BBBBBBBBB/BVBBBXBBV", "1:3", MOVES_TANDEM, {1, 1681, 1680}},
        {"BBBBBB/BBBBHB/BBHBBB/BXBBBB/BBBXBV/BBBBBB", "1:3", MOVES_BLOCK, {16783, 1089, 0}},
        {"BBB/BHB/BBB", "1:1 3:3", MOVES_SINGLE, {308, 56, 0}},
        {"BB/VB/BB/BB/BV/BB", "1:2", MOVES_TANDEM, {1048, 121, 0}},
        {"BB/BV/VB/VB/BB/BB", "2:5", MOVES_BLOCK, {1195, 121, 0}},
        {"BBB/BHB/BHB", "3:3", MOVES_SINGLE, {640, 64, 0}},
        {"BBB/VBB/BHB", "3:2", MOVES_TANDEM, {418, 64, 0}},
        {"BBB/BXV/BBB", "2:1", MOVES_BLOCK, {325, 49, 0}},
        {"BHB/BBB/VBB", "1:1 2:3", MOVES_SINGLE, {534, 56, 0}},
        {"BBV/BHB/BBB", "1:3 3:2", MOVES_TANDEM, {248, 56, 0}},
        {"BHHBB/BBBXB/XBHBB/BBBBB", "2:1", MOVES_BLOCK, {3860, 289, 18}},
    };
    for (int i = 0; i < COUNT_OF(cases); i++) {
        const Layout layout = fixture_layout(cases[i].grid, cases[i].outputs);
        assert_int_equal(sweep_evaluate(&layout, cases[i].moves, NULL, &evaluation, NULL),
                         STATUS_OK);
        assert_true(evaluation.exact);
        assert_tally(evaluation.tally, cases[i].tally);
        assert_tally(plain_sweep(&layout, cases[i].moves, NULL), cases[i].tally);
    }
}

/* Two in three have run times, one in three demand, and one in four a marked escort. */
static EvaluateOptions random_options(Rng *rng, Layout *layout, MoveRule moves) {
    static const RunTimes times[] = {{0, 0}, {0, 0}, {7, 7}, {1, 2}, {3, 1}, {2400, 3100}};
    static Scenario scenario;
    EvaluateOptions options = {.moves = moves, .times = times[rng_below(rng, COUNT_OF(times))]};
    if (rng_below(rng, 3) == 0) {
        options.times = (RunTimes){1 + rng_below(rng, 5000), 1 + rng_below(rng, 5000)};
    }
    for (int i = rng_below(rng, 3) == 0 ? 6 : 0; i > 0; i--) {
        layout_set_demand(layout, rng_below(rng, layout_cell_count(layout)),
                          rng_below(rng, 3) * MAX_DEMAND / 2);
    }
    scenario = fixture_random_scenario(rng, layout, 1, 0);
    if (rng_below(rng, 4) == 0 && scenario_find(&scenario, CONTENT_ESCORT, NULL) == 1) {
        options.marked = scenario.start;
    }
    return options;
}

TEST(agrees_with_the_plain_search_on_every_cell) {
    static Tally expected[MAX_CELLS];
    static const int edge_sizes[][2] = {{64, 3}, {3, 64}, {63, 2}, {17, 17}, {1, 64}, {64, 1}};
    Rng rng = rng_stream(1, 0);
    int infeasible = 0;
    for (int i = 0; i < 2400; i++) {
        const bool edge = i < 9 * COUNT_OF(edge_sizes);
        const int cols = edge ? edge_sizes[i / 9][0] : 1 + rng_below(&rng, 10);
        const int rows = edge ? edge_sizes[i / 9][1] : 1 + rng_below(&rng, 10);
        Layout layout = fixture_random_layout(&rng, cols, rows, rng_below(&rng, 40));
        const EvaluateOptions options = random_options(&rng, &layout, (MoveRule)(i % 3));
        assert_int_equal(sweep_layout(&layout, options, NULL, &evaluation, NULL), STATUS_OK);
        assert_tally(evaluation.tally, plain_sweep_with(&layout, options, expected));
        for (Cell cell = 0; cell < cols * rows; cell++) {
            assert_tally(evaluation.per_cell[cell], expected[cell]);
        }
        infeasible += evaluation.tally.unreachable > 0;
    }
    assert_in_range(infeasible, 400, 2000);
}

static void check_variants(Rng *rng, Layout *floor, MoveRule moves, int count) {
    const EvaluateOptions options = random_options(rng, floor, moves);
    static Axis axes[2 * SWEEP_LANES * MAX_CELLS];
    static int64_t cell_totals[2][2 * SWEEP_LANES * MAX_CELLS];
    Tally expected[2 * SWEEP_LANES];
    const int cells = layout_cell_count(floor);
    for (int i = 0; i < count; i++) {
        Layout variant = *floor;
        for (int changes = rng_below(rng, 5); changes > 0; changes--) {
            Axis *axis = &variant.axis[rng_below(rng, cells)];
            *axis = *axis == AXIS_NONE ? AXIS_NONE : (Axis)rng_below(rng, AXIS_NONE);
        }
        memcpy(&axes[i * cells], variant.axis, (size_t)cells);
        expected[i] = plain_sweep_with(&variant, options, evaluation.per_cell);
        tally_list_by_demand(floor, evaluation.per_cell, &cell_totals[0][i * cells]);
    }
    for (SweepPath path = SWEEP_PORTABLE; path <= sweep_best_path(); path++) {
        Sweeper *sweeper = sweeper_new(floor, options, path);
        Tally tallies[2 * SWEEP_LANES];
        assert_int_equal(sweeper_variants(sweeper, axes, count, NULL, tallies, cell_totals[1]),
                         STATUS_OK);
        assert_memory_equal(cell_totals[0], cell_totals[1],
                            (size_t)(count * cells) * sizeof(int64_t));
        for (int i = 0; i < count; i++) {
            assert_tally(tallies[i], expected[i]);
        }
        sweeper_free(sweeper);
    }
}

TEST(variants_agree_with_the_plain_search_on_every_path) {
    static const int edge_sizes[][2] = {{16, 16}, {17, 3}, {3, 17}, {16, 2}, {2, 16}};
    Rng rng = rng_stream(2, 0);
    for (int i = 0; i < 400; i++) {
        const bool edge = i < 3 * COUNT_OF(edge_sizes);
        const int cols = edge ? edge_sizes[i / 3][0] : 1 + rng_below(&rng, 8);
        const int rows = edge ? edge_sizes[i / 3][1] : 1 + rng_below(&rng, 8);
        Layout floor = fixture_random_layout(&rng, cols, rows, rng_below(&rng, 30));
        check_variants(&rng, &floor, (MoveRule)(i % 3), edge ? 2 : 1 + i % (2 * SWEEP_LANES));
    }
}

/* A load on a ring waits at each cell for the escort to go all the way round. */
TEST(variants_with_retrievals_of_many_steps_agree_too) {
    Layout ring = fixture_layout("16x16", "1:1");
    for (Cell cell = 0; cell < layout_cell_count(&ring); cell++) {
        if (layout_col(&ring, cell) % 15 != 0 && layout_row(&ring, cell) % 15 != 0) {
            ring.axis[cell] = AXIS_NONE;
        }
    }
    Rng rng = rng_stream(4, 0);
    for (int i = 0; i < 8; i++) {
        Layout floor = ring;
        check_variants(&rng, &floor, MOVES_SINGLE, SWEEP_LANES);
    }
}

TEST(retrievals_of_weeks_are_still_exact) {
    enum { SCALE = 10000000 };
    const Layout layout = fixture_layout("20x20", "1:1");
    EvaluateOptions options = {.moves = MOVES_SINGLE, .times = {1, 2}};
    const Tally brief = plain_sweep_with(&layout, options, NULL);
    options.times = (RunTimes){SCALE, 2 * SCALE};
    assert_int_equal(sweep_layout(&layout, options, NULL, &evaluation, NULL), STATUS_OK);
    assert_tally(evaluation.tally, (Tally){brief.total * SCALE, brief.instances, 0});
}

TEST(stops_when_cancelled) {
    const Layout layout = fixture_layout("20x20", "1:1");
    Control control;
    control_init(&control, 0);
    control_cancel(&control);
    Error error;
    assert_int_equal(sweep_evaluate(&layout, MOVES_SINGLE, &control, &evaluation, &error),
                     STATUS_CANCELLED);
    assert_contains(error.text, "stopped");
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(matches_totals_known_from_exhaustive_search),
        cmocka_unit_test(agrees_with_the_plain_search_on_every_cell),
        cmocka_unit_test(variants_agree_with_the_plain_search_on_every_path),
        cmocka_unit_test(variants_with_retrievals_of_many_steps_agree_too),
        cmocka_unit_test(retrievals_of_weeks_are_still_exact),
        cmocka_unit_test(stops_when_cancelled),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
