/* Evaluates variants of one floor for the design methods, with any number of escorts.
 * A variant is an array with an axis for each cell. Every function that returns bool returns
 * false once the control has stopped the work, and its tallies then mean nothing. */
#ifndef UPBS_DESIGN_VARIANT_EVALUATOR_H
#define UPBS_DESIGN_VARIANT_EVALUATOR_H

#include "upbs/design/design.h"

typedef struct {
    Cell cell;
    Axis axis;
} Change;

typedef struct VariantEvaluator VariantEvaluator;

static inline int64_t variant_evaluator_total(Tally tally) {
    return tally.unreachable > 0 ? NO_TOTAL : tally.total;
}

/* Uses the request's rule, escorts and evaluator, which pass design_check.
 * The caller frees with variant_evaluator_free. */
VariantEvaluator *variant_evaluator_new(const Layout *floor, const DesignRequest *request,
                                        Control *control);
void variant_evaluator_free(VariantEvaluator *evaluator);

bool variant_evaluator_stopped(const VariantEvaluator *evaluator);

/* Once its threads are done: why it stopped, or STATUS_OK. */
Status variant_evaluator_status(const VariantEvaluator *evaluator, Error *error);
int64_t variant_evaluator_evaluations(const VariantEvaluator *evaluator);

enum { VARIANT_MAX_BATCH = 16 };

/* How many variants are worth evaluating in one call: from 1 to VARIANT_MAX_BATCH. */
int variant_evaluator_batch_size(const VariantEvaluator *evaluator);

/* Lists each restriction of each B cell, by location and then H first. Returns how many. */
int variant_evaluator_list_restrictions(const Axis *axes, int cells, Change *changes);

/* Evaluates the floor itself and its baseline, as worker 0. */
bool variant_evaluator_start(VariantEvaluator *evaluator, Tally *tally, Tally *baseline);

/* These two work on the calling thread, which is number `worker` of the control's threads. */

/* `variants` holds `count` of them, end to end. */
bool variant_evaluator_variants(VariantEvaluator *evaluator, int worker, const Axis *variants,
                                int count, Tally *tallies);

/* Tries each change on `base`, alone. */
bool variant_evaluator_changes_here(VariantEvaluator *evaluator, int worker, const Axis *base,
                                    const Change *changes, int count, Tally *tallies);

/* The same on all threads. It reports its progress as `phase`, unless that is NULL. */
bool variant_evaluator_changes(VariantEvaluator *evaluator, const Axis *base, const Change *changes,
                               int count, const char *phase, Tally *tallies);

#endif
