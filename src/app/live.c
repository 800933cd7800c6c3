#include "config.h"

#include "upbs/app/live.h"

#include <math.h>
#include <string.h>

#include "upbs/base/control.h"

static const int STEPS_PER_SECOND[] = {1, 2, 4, 8, 16, 60, 250, 1000, 5000};

enum { FIRST_SPEED = 2, FASTEST_SLIDING = 8, LEAST_READING_STEPS = 4, READINGS_PER_SECOND = 10 };

#define FRAME_SECONDS 0.033
#define WORK_SECONDS 0.02 /* the most that one update may keep the keys waiting */
#define SLIDING_SHARE 0.6 /* of a step's time; the loads rest for the remainder */

/* A longer gap between updates means that the view was hidden. */
#define LONGEST_GAP 0.5

void live_open(Live *live) {
    *live = (Live){.speed = FIRST_SPEED, .phase = 1};
}

void live_close(Live *live) {
    warehouse_free(live->warehouse);
    live->warehouse = NULL;
}

static void begin_era(Live *live) {
    live->pending = (Reading){.era = live->pending.era + 1};
}

static void start(Live *live) {
    live_close(live);
    live->trouble.text[0] = '\0';
    live->phase = 1;
    warehouse_create(&live->layout, &live->settings, CONTROL_DEFAULT_SEED, live->run,
                     &live->warehouse, &live->trouble);
    begin_era(live);
}

void live_configure(Live *live, const Layout *layout, const SimSettings *settings) {
    SimSettings but_for_wip = *settings;
    but_for_wip.wip = live->settings.wip;
    const bool carries_on =
        live->warehouse && !live->trouble.text[0] &&
        sim_settings_equal(&but_for_wip, &live->settings) &&
        warehouse_adjust(live->warehouse, layout, settings->wip, NULL) == STATUS_OK;
    if (layout->cols != live->layout.cols || layout->rows != live->layout.rows) {
        live->trend_count = 0;
    }
    live->layout = *layout;
    live->settings = *settings;
    if (carries_on) {
        warehouse_reset_counters(live->warehouse);
        warehouse_reset_heat(live->warehouse);
        begin_era(live);
    } else {
        start(live);
    }
}

void live_restart(Live *live) {
    live->run++;
    start(live);
}

static void add_reading(Live *live) {
    if (live->trend_count == TREND_LENGTH) {
        memmove(live->trend, live->trend + 1, (size_t)--live->trend_count * sizeof *live->trend);
    }
    Reading *reading = &live->trend[live->trend_count++];
    *reading = live->pending;
    double steps = 0;
    double retrievals = 0;
    for (int i = max_int(live->trend_count - TREND_WINDOW, 0); i < live->trend_count; i++) {
        if (live->trend[i].era == reading->era) {
            steps += live->trend[i].steps;
            retrievals += live->trend[i].retrievals;
        }
    }
    reading->per_step = retrievals / steps;
    live->pending = (Reading){.era = reading->era};
}

static bool can_step(const Live *live) {
    return live->warehouse && !live->trouble.text[0];
}

static void play_step(Live *live) {
    if (warehouse_clock(live->warehouse) == SIM_MAX_STEPS) {
        live_restart(live);
    }
    const int64_t before = warehouse_counters(live->warehouse).retrievals;
    warehouse_step(live->warehouse, &live->trouble);
    live->pending.retrievals += (int)(warehouse_counters(live->warehouse).retrievals - before);
    if (++live->pending.steps >=
        max_int(LEAST_READING_STEPS, live_steps_per_second(live) / READINGS_PER_SECOND)) {
        add_reading(live);
    }
}

double live_update(Live *live, double now) {
    const double gap = now - live->last_time;
    const int rate = live_steps_per_second(live);
    live->last_time = now;
    live->phase += fmin(gap, LONGEST_GAP) * rate;
    while (!live->paused && can_step(live) && live->phase >= 1 &&
           clock_seconds() < now + WORK_SECONDS) {
        play_step(live);
        live->phase--;
    }
    live->phase = fmin(live->phase, 1);
    if (live_slid(live) < 1) {
        return FRAME_SECONDS;
    }
    return live->paused || !can_step(live) ? INFINITY
                                           : fmax((1 - live->phase) / rate, FRAME_SECONDS);
}

void live_step(Live *live) {
    live->paused = true;
    if (can_step(live)) {
        play_step(live);
        live->phase = 0;
    }
}

void live_change_speed(Live *live, int change) {
    live->speed = clamp_int(live->speed + change, 0, COUNT_OF(STEPS_PER_SECOND) - 1);
}

int live_steps_per_second(const Live *live) {
    return STEPS_PER_SECOND[live->speed];
}

double live_slid(const Live *live) {
    return live_steps_per_second(live) > FASTEST_SLIDING ? 1 : fmin(live->phase / SLIDING_SHARE, 1);
}
