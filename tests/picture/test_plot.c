/* The ranges and ticks of a plot. */
#include "config.h"

#include <math.h>

#include "support/test.h"
#include "upbs/base/macros.h"
#include "upbs/base/rng.h"
#include "upbs/io/plot.h"

TEST(ticks_are_few_and_cover_their_range) {
    Rng rng = rng_stream(6, 0);
    for (int trial = 0; trial < 2000; trial++) {
        const double unit = pow(10, rng_below(&rng, 11) - 4);
        const double low = (rng_below(&rng, 400) - 200) * unit;
        const double high = low + rng_below(&rng, trial % 2 ? 3 : 900) * unit;
        const Ticks ticks = ticks_cover(low, high, 7, trial % 3 == 0);
        assert_in_range(ticks.count, 2, 13);
        assert_true(ticks_share(ticks, low) >= -1e-6 && ticks_share(ticks, high) <= 1 + 1e-6);
        const double digits = ticks.step * pow(10, ticks.decimals);
        assert_true(fabs(digits - round(digits)) < 1e-6 && digits > 0.5);
    }
}

TEST(labels_are_short_and_zero_has_no_sign) {
    const Ticks small = ticks_cover(-0.3, 0.3, 6, false);
    assert_string_equal(ticks_label(small, 0).text, "-0.3");
    assert_string_equal(ticks_label(small, 3).text, "0.0");
    assert_string_equal(ticks_label(ticks_cover(0, 250000, 5, true), 5).text, "250k");
    assert_string_equal(ticks_label(ticks_cover(0, 2500000, 5, true), 3).text, "1.5M");
}

static double top_of(Ticks ticks) {
    return ticks_value(ticks, ticks.count - 1);
}

enum { POINTS = 25 };

/* A curve that rises to 52.9, and then to `last`. */
static PlotAxes axes_of(double last, PlotZoom zoom) {
    PlotPoint points[POINTS];
    for (int i = 0; i < POINTS; i++) {
        points[i] = (PlotPoint){.x = i, .y = i < POINTS - 1 ? i * i / 10.0 : last};
    }
    const PlotSeries series = {NULL, points, POINTS};
    return plot_axes(&(Plot){.series = &series, .series_count = 1, .zoom = zoom});
}

TEST(one_extreme_point_does_not_flatten_the_rest) {
    const PlotAxes useful = axes_of(600, (PlotZoom){0});
    assert_true(top_of(useful.y) == 60);
    assert_int_equal(useful.above_count, 1);
    assert_true(useful.highest == 600);

    assert_int_equal(axes_of(600, (PlotZoom){0, {.x = 24, .y = 600}}).above_count, 0);
    assert_int_equal(axes_of(100, (PlotZoom){0}).above_count, 0);
    assert_true(top_of(axes_of(600, (PlotZoom){.level = PLOT_ZOOM_WHOLE}).y) == 600);
}

TEST(zooming_narrows_both_scales_around_the_point) {
    const PlotAxes close = axes_of(600, (PlotZoom){2, {.x = 20, .y = 40}});
    assert_true(close.x.first == 17 && top_of(close.x) == 23);
    assert_true(close.y.first == 25 && top_of(close.y) == 55);
    assert_int_equal(close.closest_zoom, 3);

    const PlotAxes at_the_end = axes_of(600, (PlotZoom){2, {.x = 24, .y = 600}});
    assert_true(top_of(at_the_end.x) == 24 && ticks_hold(at_the_end.y, 600));
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(ticks_are_few_and_cover_their_range),
        cmocka_unit_test(labels_are_short_and_zero_has_no_sign),
        cmocka_unit_test(one_extreme_point_does_not_flatten_the_rest),
        cmocka_unit_test(zooming_narrows_both_scales_around_the_point),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
