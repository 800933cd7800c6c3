/* Edits to a rectangle of cells, held to what must stay the same under them. */
#include "config.h"

#include "support/fixtures.h"
#include "support/test.h"
#include "upbs/app/region.h"
#include "upbs/solve/planner.h"

enum { CASES = 10000 };

static Scenario random_scenario(Rng *rng) {
    const int cols = 2 + rng_below(rng, 6);
    const Layout layout = fixture_random_layout(rng, cols, 2 + rng_below(rng, 6), 25);
    Scenario scenario = fixture_random_scenario(rng, &layout, 1, 1);
    for (Cell cell = 0; cell < layout_cell_count(&layout); cell++) {
        if (layout.axis[cell] != AXIS_NONE) {
            scenario.layout.input[cell] = rng_below(rng, 4) == 0;
            layout_set_demand(&scenario.layout, cell, rng_below(rng, MAX_DEMAND + 1));
        }
    }
    scenario.timing = (Timing){{0.8, 0.6}, 0.5, 0.3, POPUP_EAST_WEST};
    scenario.objective = OBJECTIVE_SECONDS;
    return scenario;
}

static Region random_region(Rng *rng, const Layout *layout) {
    Region region = {.col = rng_below(rng, layout->cols)};
    region.row = rng_below(rng, layout->rows);
    region.cols = 1 + rng_below(rng, layout->cols - region.col);
    region.rows = 1 + rng_below(rng, layout->rows - region.row);
    return region;
}

static void expect_same_outside(const Scenario *before, const Scenario *after, Region region) {
    Scenario mended = *after;
    for (int i = 0; i < region_size(region); i++) {
        const Cell cell = region_cell(&before->layout, region, i);
        scenario_copy_cell(&mended, cell, before, cell);
    }
    assert_true(scenario_equal(&mended, before));
}

TEST(two_quarter_turns_are_both_mirrors) {
    Rng rng = rng_stream(1, 0);
    for (int i = 0; i < CASES; i++) {
        const Scenario start = random_scenario(&rng);
        Region region = i % 4 ? random_region(&rng, &start.layout) : region_whole(&start.layout);
        if (i % 4) {
            region.cols = region.rows = min_int(region.cols, region.rows);
        }
        Scenario mirrored = start;
        region_mirror(&mirrored, region, LINE_ROW);
        region_mirror(&mirrored, region, LINE_COLUMN);
        expect_same_outside(&start, &mirrored, region);
        Scenario turned = start;
        assert_true(region_rotate(&turned, &region));
        assert_true(region_rotate(&turned, &region));
        assert_true(scenario_equal(&turned, &mirrored));
    }
}

static int64_t least_milliseconds(const Scenario *scenario) {
    Solution solution = {0};
    const PlanOptions options = {.engine = ENGINE_SEARCH};
    const bool found = planner_solve(scenario, &options, NULL, &solution, NULL) == STATUS_OK;
    const int64_t milliseconds = found ? solution.score.milliseconds : -1;
    solution_free(&solution);
    return milliseconds;
}

TEST(a_floor_that_is_turned_or_mirrored_is_as_quick) {
    Rng rng = rng_stream(2, 0);
    int planned = 0;
    for (int i = 0; i < 200; i++) {
        Scenario scenario = random_scenario(&rng);
        const int64_t before = least_milliseconds(&scenario);
        Region whole = region_whole(&scenario.layout);
        region_rotate(&scenario, &whole);
        region_mirror(&scenario, whole, i % 2 ? LINE_ROW : LINE_COLUMN);
        assert_int_equal(least_milliseconds(&scenario), before);
        planned += before > 0;
    }
    assert_true(planned > 50);
}

TEST(a_paste_is_the_copy_and_touches_nothing_else) {
    Rng rng = rng_stream(3, 0);
    for (int i = 0; i < CASES; i++) {
        const Scenario start = random_scenario(&rng);
        Scenario piece;
        region_copy(&start, random_region(&rng, &start.layout), &piece);
        Scenario pasted = start;
        Region covered = region_paste(&pasted, random_region(&rng, &start.layout), &piece);
        expect_same_outside(&start, &pasted, covered);
        covered.cols = piece.layout.cols;
        covered.rows = piece.layout.rows;
        Scenario again;
        region_copy(&pasted, covered, &again);
        assert_true(scenario_equal(&again, &piece));
    }
}

TEST(deleting_inserted_lines_gives_the_floor_back) {
    Rng rng = rng_stream(4, 0);
    for (int i = 0; i < CASES; i++) {
        const Scenario start = random_scenario(&rng);
        const LineKind kind = i % 2 ? LINE_ROW : LINE_COLUMN;
        const int lines = kind == LINE_ROW ? start.layout.rows : start.layout.cols;
        const int first = rng_below(&rng, lines);
        const int count = 1 + rng_below(&rng, 3);
        Scenario edited = start;
        assert_false(region_insert_lines(&edited, kind, first, MAX_SIDE + 1 - lines));
        assert_false(region_delete_lines(&edited, kind, 0, lines));
        assert_true(region_insert_lines(&edited, kind, first, count));
        assert_true(region_delete_lines(&edited, kind, first, count));
        assert_true(scenario_equal(&edited, &start));
    }
}

TEST(a_new_line_continues_corridors_and_walls) {
    Scenario scenario = fixture_scenario("BHHX/BBXX", "1:1", "1:1", "2:1");
    assert_true(region_insert_lines(&scenario, LINE_COLUMN, 2, 1));
    assert_true(region_insert_lines(&scenario, LINE_ROW, 1, 1));
    assert_string_equal(layout_grid_text(&scenario.layout).text, "BHHHX/BBBBX/BBBXX");
    assert_int_equal(scenario_find(&scenario, CONTENT_NOTHING, NULL), 4);
}

TEST(scattering_spares_requests_and_pillars) {
    Rng rng = rng_stream(5, 0);
    for (int i = 0; i < CASES; i++) {
        const Scenario start = random_scenario(&rng);
        const Region region = random_region(&rng, &start.layout);
        const int count = rng_below(&rng, region_size(region) + 1);
        Scenario edited = start;
        if (region_scatter_escorts(&edited, region, count, &rng) < count) {
            assert_true(scenario_equal(&edited, &start));
            continue;
        }
        expect_same_outside(&start, &edited, region);
        Scenario piece;
        region_copy(&edited, region, &piece);
        assert_int_equal(scenario_find(&piece, CONTENT_ESCORT, NULL), count);
        Scenario loaded = start;
        scenario_clear(&loaded, CONTENT_ESCORT);
        scenario_clear(&edited, CONTENT_ESCORT);
        assert_true(scenario_equal(&edited, &loaded));
    }
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(two_quarter_turns_are_both_mirrors),
        cmocka_unit_test(a_floor_that_is_turned_or_mirrored_is_as_quick),
        cmocka_unit_test(a_paste_is_the_copy_and_touches_nothing_else),
        cmocka_unit_test(deleting_inserted_lines_gives_the_floor_back),
        cmocka_unit_test(a_new_line_continues_corridors_and_walls),
        cmocka_unit_test(scattering_spares_requests_and_pillars),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
