#include "config.h"

#include "upbs/base/control.h"

#include <math.h>
#include <sched.h>
#include <time.h>
#include <unistd.h>

double clock_seconds(void) {
    struct timespec now;
    clock_gettime(CLOCK_MONOTONIC, &now);
    return (double)now.tv_sec + (double)now.tv_nsec * 1e-9;
}

void control_init(Control *control, double time_limit) {
    if (!control) {
        return;
    }
    control->deadline = time_limit > 0 ? clock_seconds() + time_limit : 0;
    control->threads = 0;
    control->seed = CONTROL_DEFAULT_SEED;
    atomic_init(&control->cancelled, false);
    atomic_init(&control->permille, -1);
    atomic_init(&control->phase, NULL);
}

void control_cancel(Control *control) {
    if (control) {
        control->cancelled = true;
    }
}

Status control_check(const Control *control, Error *error) {
    if (control && control->cancelled) {
        return error_set(error, STATUS_CANCELLED, "stopped before any answer");
    }
    if (control_seconds_left(control) <= 0) {
        return error_set(error, STATUS_LIMIT,
                         "the time limit ran out before any answer; allow more time");
    }
    return STATUS_OK;
}

double control_seconds_left(const Control *control) {
    if (!control || control->deadline <= 0) {
        return INFINITY;
    }
    return fmax(control->deadline - clock_seconds(), 0);
}

/* A batch system or taskset may grant only some of the machine's. */
static int usable_processors(void) {
#if defined HAVE_SCHED_GETAFFINITY && defined CPU_COUNT
    cpu_set_t granted;
    if (sched_getaffinity(0, sizeof granted, &granted) == 0) {
        return CPU_COUNT(&granted);
    }
#endif
    return (int)sysconf(_SC_NPROCESSORS_ONLN);
}

int control_threads(const Control *control) {
    if (!control) {
        return 1;
    }
    const int wanted = control->threads > 0 ? control->threads : usable_processors();
    return clamp_int(wanted, 1, CONTROL_MAX_THREADS);
}

uint64_t control_seed(const Control *control) {
    return control ? control->seed : CONTROL_DEFAULT_SEED;
}

void control_report(Control *control, const char *phase, double fraction) {
    if (control) {
        control->phase = phase;
        control->permille = fraction < 0 ? -1 : (int)(fmin(fraction, 1) * 1000);
    }
}
