/* Seconds, money and demand in the model. */
#include "config.h"

#include "support/test.h"
#include "upbs/model/scenario.h"

TEST(a_run_along_the_popups_raises_and_lowers_them) {
    Timing timing = {.cell_size = {0.8, 0.6}, .speed = 0.5, .popup_seconds = 0.3};
    assert_int_equal(timing_run_times(&timing).east_west, 2200);
    assert_int_equal(timing_run_times(&timing).north_south, 1200);
    timing.popup_axis = POPUP_NORTH_SOUTH;
    timing.speed = 0.9;
    assert_int_equal(timing_run_times(&timing).east_west, 889);
    assert_int_equal(timing_run_times(&timing).north_south, 1267);
    timing.speed = 0;
    assert_int_equal(run_times_slower(timing_run_times(&timing)), 0);
}

TEST(prices_read_the_same_in_every_country) {
    const Pricing euros = {4000, "EUR"};
    assert_string_equal(pricing_text(&euros, 264).text, "1 056 000 EUR");
    assert_string_equal(pricing_text(&euros, -1.8).text, "-7 200 EUR");
    assert_string_equal(pricing_text(&euros, -1e-12).text, "0 EUR");
    const Pricing bare = {.cell_price = 12.5};
    assert_string_equal(pricing_text(&bare, 1).text, "12.50");
    assert_string_equal(pricing_text(&bare, 8).text, "100");
}

TEST(resizing_keeps_inputs_and_demand_and_a_pillar_drops_them) {
    Layout layout;
    layout_init(&layout, 3, 3);
    assert_false(layout_has_demand(&layout));
    layout.input[4] = true;
    layout_set_demand(&layout, 4, 0);
    Scenario scenario;
    scenario_init(&scenario, &layout);
    scenario_resize(&scenario, 5, 2);
    assert_true(scenario.layout.input[6]);
    assert_int_equal(layout_demand(&scenario.layout, 6), 0);
    assert_int_equal(layout_demand(&scenario.layout, 9), 1);
    scenario_set_axis(&scenario, 6, AXIS_NONE);
    assert_int_equal(layout_count_inputs(&scenario.layout), 0);
    assert_false(layout_has_demand(&scenario.layout));
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_run_along_the_popups_raises_and_lowers_them),
        cmocka_unit_test(prices_read_the_same_in_every_country),
        cmocka_unit_test(resizing_keeps_inputs_and_demand_and_a_pillar_drops_them),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
