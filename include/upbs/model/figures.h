/* E[RD], cost and throughput: how each figure follows from the exact counts. */
#ifndef UPBS_MODEL_FIGURES_H
#define UPBS_MODEL_FIGURES_H

#include <stdint.h>

#include "upbs/model/layout.h"

/* In a whole layout's tally, the first two count each instance as often as its load's demand. */
typedef struct {
    int64_t total;       /* least steps or milliseconds, over the instances that have a plan */
    int64_t instances;   /* all of them */
    int64_t unreachable; /* those that have none */
} Tally;

/* A figure that does not exist, such as an infeasible layout's E[RD], is NAN. */
typedef struct {
    double erd;
    double baseline_erd;
    double increase_pct;
    double throughput_pct;
    int unidimensional;
    int conveyors; /* cells other than X, and so the baseline's cost */
    double cost;   /* in bidimensional cells */
    double saving;
    double cost_pct;
    double cost_per_throughput;
    double cost_per_throughput_pct;
} Figures;

void tally_add(Tally *sum, Tally part);

/* A whole layout's tally, from those of its cells. A total too large to hold is INT64_MAX. */
Tally tally_by_demand(const Layout *layout, const Tally *per_cell);

/* Each cell's part of that total. Does nothing if `totals` is NULL. */
void tally_list_by_demand(const Layout *layout, const Tally *per_cell, int64_t *totals);

/* The mean. NAN if there is no instance, or one without a plan. */
double tally_erd(Tally tally);

double layout_cost(const Layout *layout, double cost_ratio);

Figures figures_compute(const Layout *layout, double cost_ratio, Tally tally, Tally baseline);

#endif
