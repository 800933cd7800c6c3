/* The link between long work and whoever waits for it: limits go in, progress comes out.
 * Any thread may use it. Every function takes NULL, which means no limit and one thread. */
#ifndef UPBS_BASE_CONTROL_H
#define UPBS_BASE_CONTROL_H

#include <stdatomic.h>
#include <stdbool.h>
#include <stdint.h>

#include "upbs/base/status.h"

enum { CONTROL_DEFAULT_SEED = 1, CONTROL_MAX_THREADS = 256 };

typedef struct {
    double deadline; /* on clock_seconds(); 0 for none */
    int threads;     /* 0 for one per processor */
    uint64_t seed;
    atomic_bool cancelled;
    atomic_int permille;         /* of the present phase; negative when unknown */
    _Atomic(const char *) phase; /* a string literal, or NULL */
} Control;

/* Seconds on a clock that never runs backwards. */
double clock_seconds(void);

/* Starts the clock, with every processor and the default seed. A `time_limit` of 0 is none. */
void control_init(Control *control, double time_limit);

/* Asks the work to stop. Safe in a signal handler. */
void control_cancel(Control *control);

/* STATUS_OK to carry on, else STATUS_CANCELLED or STATUS_LIMIT with words in `error`, which may
 * be NULL. It reads the clock: call it about every millisecond, not in an inner loop. */
Status control_check(const Control *control, Error *error);

/* INFINITY without a time limit, and never negative. */
double control_seconds_left(const Control *control);

int control_threads(const Control *control);
uint64_t control_seed(const Control *control);

/* Reports that `fraction` (0 to 1, or negative if unknown) of `phase`, a literal, is done. */
void control_report(Control *control, const char *phase, double fraction);

#endif
