/* A warehouse that runs against the clock, and its recent throughput. Start from `{0}`. */
#ifndef UPBS_APP_LIVE_H
#define UPBS_APP_LIVE_H

#include "upbs/sim/warehouse.h"

enum { TREND_LENGTH = 512, TREND_WINDOW = 16 };

typedef struct {
    int steps;
    int retrievals;
    double per_step; /* over the last TREND_WINDOW readings of its era */
    int era;         /* grows with each change of layout or settings */
} Reading;

typedef struct {
    Warehouse *warehouse; /* NULL while the layout or the settings are refused */
    Layout layout;
    SimSettings settings;
    Error trouble; /* why they are refused, or the words of a stall; else empty */
    int run;
    bool paused;
    int speed;        /* an index into the speeds */
    double last_time; /* of the last update */
    double phase;     /* how much of the last step's time has passed; 1 when all has */
    Reading trend[TREND_LENGTH];
    int trend_count;
    Reading pending;
} Live;

void live_open(Live *live);
void live_close(Live *live);

/* Takes a change of axes or WIP in mid-run, and starts afresh for any other. Counting begins
 * again either way. */
void live_configure(Live *live, const Layout *layout, const SimSettings *settings);

/* Starts the next run. */
void live_restart(Live *live);

/* Plays the steps that are due. Returns the seconds until it must run again, or INFINITY. */
double live_update(Live *live, double now);

/* Pauses, and plays one step. */
void live_step(Live *live);

void live_change_speed(Live *live, int change);
int live_steps_per_second(const Live *live);

/* How far the last step's loads have slid, from 0 to 1. */
double live_slid(const Live *live);

#endif
