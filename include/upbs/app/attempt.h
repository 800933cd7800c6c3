/* A retrieval tried by hand, one run a step, against the fewest steps. */
#ifndef UPBS_APP_ATTEMPT_H
#define UPBS_APP_ATTEMPT_H

#include "upbs/app/planning.h"
#include "upbs/app/playback.h"

typedef struct {
    JobPool *pool;
    Playback own;     /* the moves so far; undo and redo step through them */
    Planning optimum; /* from the start */
    Planning ahead;   /* from the present position */
    int ahead_step;   /* the step that `ahead` starts from; -1 if it must start again */
    Playback model;   /* the optimum's plan, to show beside `own` */
    bool solved;      /* from then on, stepping reviews both plans */
    int hints;        /* how many the student has taken */
} Attempt;

/* STATUS_NO if there is nothing to try: no escort, or no request waiting. Else the caller
 * frees `*attempt` with attempt_free. */
Status attempt_start(JobPool *pool, const Scenario *scenario, Attempt **attempt, Error *error);

/* The run that slides `load`, with the loads before it, into an escort: into `preferred` if it
 * can, else into the nearest that it can. STATUS_NO says why there is none. */
Status attempt_find_run(const Attempt *attempt, Cell load, Cell preferred, Run *run, Error *error);

/* Plays a legal run in place of any moves that were undone. */
void attempt_slide(Attempt *attempt, Run run, double now);

/* Steps through the moves made, and once solved through the optimum's as well. */
void attempt_go(Attempt *attempt, int step, double now);

/* Takes back the last move, even the one that solved it. */
void attempt_undo(Attempt *attempt, double now);

/* The best next run known. False while there is none. */
bool attempt_hint(const Attempt *attempt, Run *run);

/* Puts the best plan known in place of the moves made. False while there is none. */
bool attempt_follow_optimum(Attempt *attempt);

/* Returns the seconds until it must run again, or INFINITY. */
double attempt_update(Attempt *attempt, double now);

/* Sets `*attempt`, which may be NULL, to NULL. */
void attempt_free(Attempt **attempt);

#endif
