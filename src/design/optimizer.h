/* One run of design_run: what its methods share. Each method improves `design->best`, and returns
 * early once the evaluator is stopped. */
#ifndef UPBS_DESIGN_OPTIMIZER_H
#define UPBS_DESIGN_OPTIMIZER_H

#include <pthread.h>

#include "design/variant_evaluator.h"

typedef struct {
    Layout *start;
    int cells;
    const DesignRequest *request;
    Control *control;
    VariantEvaluator *evaluator;
    Design *design;
    pthread_mutex_t lock; /* guards `design` while several threads run */
    atomic_int version;   /* counts the changes to `design->best` */
} Optimizer;

/* The optimizer keeps the pointers, and leaves `design` as it is. */
void optimizer_init(Optimizer *optimizer, const DesignRequest *request, Control *control,
                    Design *design);
void optimizer_free(Optimizer *optimizer);

/* Evaluates the start and its baseline, and begins `design->best`. Fails as design_run does. */
Status optimizer_begin(Optimizer *optimizer, Error *error);

/* Offers a layout to `design->best`. Any thread may call it. */
void optimizer_offer(Optimizer *optimizer, int count, const Axis *axes, int64_t total, int rank);

/* Shows the design to the request's watcher. */
void optimizer_publish(const Optimizer *optimizer);

/* Brings any deadline in to a share of the time that is left, and returns the old one. No other
 * thread may be working under `control`. */
double optimizer_share_time(Control *control, double share);
void optimizer_restore_time(Control *control, double deadline);

/* Also fills `design->greedy`. */
void greedy_run(Optimizer *optimizer);

/* Fills `design->hypothesis`, if the paper has one for this start. */
void greedy_try_hypothesis(Optimizer *optimizer);

/* A first frontier in few evaluations, made of whole corridors and then parts of them. */
void corridors_sketch(Optimizer *optimizer);

/* Ends once `patience` walks in a row have brought nothing, or after `max_walks` in all. */
void local_search(Optimizer *optimizer, uint64_t seed, int patience, int max_walks);

/* Tries on each row the changes that no walk makes, since they conflict with the cells beside. */
void local_polish(Optimizer *optimizer, uint64_t seed);

void exact_run(Optimizer *optimizer);

/* The request's design for one escort anywhere, with a brief effort, and proved where that takes
 * seconds. A lead time is replaced by steps. False, with `alone` empty, if there is none. */
bool design_for_one_escort(const DesignRequest *several, Control *control, Design *alone);

#endif
