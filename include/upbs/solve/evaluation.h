/* A layout's retrieval distances, as any engine reports them. */
#ifndef UPBS_SOLVE_EVALUATION_H
#define UPBS_SOLVE_EVALUATION_H

#include "upbs/model/figures.h"
#include "upbs/solve/solution.h"

/* About 100 KiB. */
typedef struct {
    Tally tally;
    Tally per_cell[MAX_CELLS]; /* by the requested load's cell; zero on outputs and X cells */
    bool exact;                /* else the tallies count a sample */
    double ci95;               /* half the width of a sampled E[RD]'s interval */
    Engine engine;             /* the one that ran */
} Evaluation;

#endif
