/* Evaluates variants of one floor for the design methods, with any number of escorts.
 * A variant is an array with an axis for each cell. Every function that returns bool returns
 * false once the control has stopped the work, and its tallies then mean nothing. */
#ifndef UPBS_DESIGN_JUDGE_H
#define UPBS_DESIGN_JUDGE_H

#include "upbs/design/design.h"

typedef struct {
    Cell cell;
    Axis axis;
} Change;

typedef struct Judge Judge;

static inline int64_t judge_total(Tally tally) {
    return tally.unreachable > 0 ? NO_TOTAL : tally.total;
}

/* Uses the request's rule, escorts and evaluator, which pass design_check.
 * The caller frees with judge_free. */
Judge *judge_new(const Layout *floor, const DesignRequest *request, Control *control);
void judge_free(Judge *judge);

bool judge_stopped(const Judge *judge);

/* Once its threads are done: why it stopped, or STATUS_OK. */
Status judge_status(const Judge *judge, Error *error);
int64_t judge_evaluations(const Judge *judge);

enum { JUDGE_MAX_BATCH = 16 };

/* How many variants are worth evaluating in one call: from 1 to JUDGE_MAX_BATCH. */
int judge_batch_size(const Judge *judge);

/* Lists each restriction of each B cell, by location and then H first. Returns how many. */
int judge_list_restrictions(const Axis *axes, int cells, Change *changes);

/* Evaluates the floor itself and its baseline, as worker 0. */
bool judge_start(Judge *judge, Tally *tally, Tally *baseline);

/* These two work on the calling thread, which is number `worker` of the control's threads. */

/* `variants` holds `count` of them, end to end. */
bool judge_variants(Judge *judge, int worker, const Axis *variants, int count, Tally *tallies);

/* Tries each change on `base`, alone. */
bool judge_changes_here(Judge *judge, int worker, const Axis *base, const Change *changes,
                        int count, Tally *tallies);

/* The same on all threads. It reports its progress as `phase`, unless that is NULL. */
bool judge_changes(Judge *judge, const Axis *base, const Change *changes, int count,
                   const char *phase, Tally *tallies);

#endif
