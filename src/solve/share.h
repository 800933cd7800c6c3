/* Gives one part of a job a share of the time. */
#ifndef UPBS_SOLVE_SHARE_H
#define UPBS_SOLVE_SHARE_H

#include <math.h>

#include "upbs/base/control.h"

/* Brings the deadline in to half of the time left, or `most_seconds` if that is sooner. Returns
 * the old one, for share_end. No other thread may be working under `control`. */
static inline double share_begin(Control *control, double most_seconds) {
    const double deadline = control ? control->deadline : 0;
    const double seconds = fmin(control_seconds_left(control) / 2, most_seconds);
    if (control && isfinite(seconds)) {
        control->deadline = clock_seconds() + seconds;
    }
    return deadline;
}

static inline void share_end(Control *control, double deadline) {
    if (control) {
        control->deadline = deadline;
    }
}

#endif
