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

static double per_hour(const Performance *performance, double per_step) {
    return per_step * SECONDS_PER_HOUR / performance->step_seconds;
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
                      "The floor does not keep up with the orders: %.0f loads are waiting when the "
                      "last one comes, and it works on for %s.",
                      performance->last_backlog, overtime.text);
    }
}

void performance_describe(const Performance *performance, const SimSettings *settings,
                          Buffer *text) {
    const double asked = per_hour(performance, performance->rate);
    const double retrieved = performance->retrievals_per_hour.mean;
    if (settings->orders) {
        describe_orders(performance, text);
    } else if (settings->rate.count == 0) {
        buffer_printf(text, "With %d load%s always requested, the floor retrieves %.*f an hour.",
                      settings->wip, plural(settings->wip), decimals_for(retrieved), retrieved);
    } else if (performance->keeps_up) {
        buffer_printf(text, "The floor keeps up with %.*f requests an hour.", decimals_for(asked),
                      asked);
    } else {
        buffer_printf(text,
                      "The floor does not keep up with %.*f requests an hour. It retrieves %.0f "
                      "loads an hour, and the queue grows to %.0f loads.",
                      decimals_for(asked), asked, retrieved, performance->last_backlog);
    }
    if (!isnan(performance->lead_time.mean)) {
        const double seconds = performance->step_seconds;
        buffer_printf(text, " A request waits %s on average, and 19 in 20 wait at most %s.",
                      duration_text(performance->lead_time.mean * seconds).text,
                      duration_text(performance->lead_time_p95 * seconds).text);
    }
}
