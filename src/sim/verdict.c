/* A performance in plain words. */
#include "config.h"

#include <math.h>
#include <stdio.h>

#include "upbs/sim/performance.h"

DurationText duration_text(double seconds) {
    static const struct {
        double below;
        double seconds;
        const char *name;
    } units[] = {{119.5, 1, "s"},
                 {2 * SECONDS_PER_HOUR, 60, "min"},
                 {72 * SECONDS_PER_HOUR, SECONDS_PER_HOUR, "h"},
                 {INFINITY, 24 * SECONDS_PER_HOUR, "days"}};
    int unit = 0;
    while (unit + 1 < COUNT_OF(units) && seconds >= units[unit].below) {
        unit++;
    }
    const double value = seconds / units[unit].seconds;
    DurationText duration;
    snprintf(duration.text, sizeof duration.text, "%.*f %s", value < 9.95 && value > 0, value,
             units[unit].name);
    return duration;
}

double performance_rate_per_hour(const Performance *performance) {
    return performance->rate * SECONDS_PER_HOUR / performance->step_seconds;
}

/* Three digits, or all of those before the point. */
static int decimals_for(double value) {
    const double tenths = value * 10;
    if (value >= 100 || fabs(value - round(value)) < 0.005) {
        return 0;
    }
    return value >= 10 || fabs(tenths - round(tenths)) < 0.05 ? 1 : 2;
}

static void describe_orders(const Performance *performance, Buffer *text) {
    const DurationText overtime = duration_text(performance->overtime * performance->step_seconds);
    if (performance->keeps_up) {
        buffer_printf(text, "The floor keeps up with the orders, and is done %s after the last.",
                      overtime.text);
    } else {
        buffer_printf(text,
                      "The floor does not keep up with the orders: its queue reaches %.0f loads, "
                      "and it is done %s after the last.",
                      performance->late_backlog, overtime.text);
    }
}

/* Only loads on the floor can be requested, so slow inputs can keep the WIP from being reached.
 * Little's law gives how many of the backlog wait outside. */
static void describe_wip(const Performance *performance, int wip, Buffer *text) {
    const double retrieved = performance->retrievals_per_hour.mean;
    const double requested =
        performance->backlog - performance->stored * performance->store_steps / performance->steps;
    if (performance->stored > 0 && requested < 0.75 * wip - 1) {
        buffer_printf(
            text,
            "So many loads wait to enter that only %.1f are requested on average, not %d. "
            "The floor retrieves %.*f an hour.",
            requested, wip, decimals_for(retrieved), retrieved);
    } else {
        buffer_printf(text, "With %d load%s always requested, the floor retrieves %.*f an hour.",
                      wip, plural(wip), decimals_for(retrieved), retrieved);
    }
}

void performance_describe(const Performance *performance, const SimSettings *settings,
                          Buffer *text) {
    const double asked = performance_rate_per_hour(performance);
    const double retrieved = performance->retrievals_per_hour.mean;
    if (performance->requests == 0 && performance->backlog == 0) {
        buffer_printf(text, "No request came in the steps that were counted.");
    } else if (settings->orders) {
        describe_orders(performance, text);
    } else if (settings->rate.count == 0) {
        describe_wip(performance, settings->wip, text);
    } else if (performance->keeps_up) {
        buffer_printf(text, "The floor keeps up with %.*f requests an hour.", decimals_for(asked),
                      asked);
    } else {
        buffer_printf(text,
                      "The floor does not keep up with %.*f requests an hour. It retrieves %.0f "
                      "loads an hour, and the queue grows to %.0f loads.",
                      decimals_for(asked), asked, retrieved, performance->late_backlog);
    }
    performance_describe_waits(performance, text);
}

void performance_describe_waits(const Performance *performance, Buffer *text) {
    if (!isnan(performance->lead_time.mean)) {
        const double seconds = performance->step_seconds;
        buffer_printf(text, " A request waits %s on average, and 19 in 20 wait at most %s.",
                      duration_text(performance->lead_time.mean * seconds).text,
                      duration_text(performance->lead_time_p95 * seconds).text);
    }
}

void performance_describe_movers(const Performance *performance, Buffer *text) {
    const MoverDistances start = performance->movers_at_start;
    const MoverDistances later = performance->movers_later;
    if (start.fast_count == 0 || isnan(later.fast)) {
        return;
    }
    const bool began_near = start.fast < 0.85 * start.others;
    const bool are_near = later.fast < 0.85 * later.others;
    const char *finding = !are_near     ? (began_near ? "do not stay" : "do not gather")
                          : !began_near ? "gather"
                          : later.fast > start.fast + 0.25 * (later.others - start.fast)
                              ? "only partly stay"
                              : "stay";
    buffer_printf(
        text,
        "Fast movers %s near the outputs by themselves. The %d most in demand began %.1f "
        "cells from one on average, and later stood %.1f away; other loads stood %.1f away.",
        finding, start.fast_count, start.fast, later.fast, later.others);
}
