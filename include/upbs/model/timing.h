/* How long runs take. All zero is a floor that counts only steps. */
#ifndef UPBS_MODEL_TIMING_H
#define UPBS_MODEL_TIMING_H

#include <stdbool.h>

#include "upbs/base/parse.h"
#include "upbs/model/layout.h"

enum { MS_PER_SECOND = 1000, SECONDS_PER_HOUR = 3600 };

/* The axis that pop-ups convey along. */
typedef enum { POPUP_EAST_WEST, POPUP_NORTH_SOUTH } PopupAxis;

extern const Choices POPUP_AXIS_CHOICES;

static inline PopupAxis popup_axis_other(PopupAxis axis) {
    return axis == POPUP_EAST_WEST ? POPUP_NORTH_SOUTH : POPUP_EAST_WEST;
}

/* In metres. */
typedef struct {
    double east_west;
    double north_south;
} CellSize;

typedef struct {
    CellSize cell_size;
    double speed;         /* in metres a second */
    double popup_seconds; /* to raise a pop-up, or to lower it */
    PopupAxis popup_axis;
} Timing;

/* A run's time, whatever its number of loads. Whole milliseconds keep sums and ties exact. */
typedef struct {
    int east_west;
    int north_south;
} RunTimes;

/* Whether the floor gives both a cell size and a speed. */
bool timing_known(const Timing *timing);

/* Each is at least 1, or both are 0 if the timing is not known. */
RunTimes timing_run_times(const Timing *timing);

bool timing_equal(const Timing *a, const Timing *b);

static inline int run_times_along(RunTimes times, Direction direction) {
    return direction_is_horizontal(direction) ? times.east_west : times.north_south;
}

/* A step that waits takes this long. */
static inline int run_times_quicker(RunTimes times) {
    return min_int(times.east_west, times.north_south);
}

/* A step of a floor in operation takes this long. */
static inline int run_times_slower(RunTimes times) {
    return max_int(times.east_west, times.north_south);
}

#endif
