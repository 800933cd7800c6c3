#include "config.h"

#include "upbs/model/timing.h"

#include <math.h>

static const char *const POPUP_AXIS_NAMES[] = {"east-west", "north-south"};

const Choices POPUP_AXIS_CHOICES = {POPUP_AXIS_NAMES, COUNT_OF(POPUP_AXIS_NAMES)};

bool timing_known(const Timing *timing) {
    return timing->speed > 0 && timing->cell_size.east_west > 0 &&
           timing->cell_size.north_south > 0;
}

static int run_milliseconds(const Timing *timing, double metres, PopupAxis axis) {
    const double popups = axis == timing->popup_axis ? 2 * timing->popup_seconds : 0;
    return max_int(1, (int)lround((metres / timing->speed + popups) * MS_PER_SECOND));
}

RunTimes timing_run_times(const Timing *timing) {
    if (!timing_known(timing)) {
        return (RunTimes){0};
    }
    return (RunTimes){run_milliseconds(timing, timing->cell_size.east_west, POPUP_EAST_WEST),
                      run_milliseconds(timing, timing->cell_size.north_south, POPUP_NORTH_SOUTH)};
}

bool timing_equal(const Timing *a, const Timing *b) {
    return a->cell_size.east_west == b->cell_size.east_west &&
           a->cell_size.north_south == b->cell_size.north_south && a->speed == b->speed &&
           a->popup_seconds == b->popup_seconds && a->popup_axis == b->popup_axis;
}
