/* The 0/1 program of a graph expanded over time, which both TEG and ME solve. */
#ifndef UPBS_SOLVE_EXPANSION_H
#define UPBS_SOLVE_EXPANSION_H

#include "solve/lp/graph.h"
#include "solve/lp/lp_model.h"

/* What a column stands for. */
typedef struct {
    int step;
    Run run;     /* both ends are the same unless an escort moves */
    Score share; /* what it adds to a plan's score */
} Arc;

typedef struct {
    LpModel model; /* every cost is 0 until expansion_minimize */
    Arc *arcs;
    int arc_capacity;
    int horizon;
} Expansion;

/* Its solutions are the plans of at most `horizon` steps. End with expansion_free. */
Expansion expansion_build(const Graph *graph, int horizon, bool named);
void expansion_free(Expansion *expansion);

void expansion_minimize(Expansion *expansion, ScoreWeights weights);

/* Keeps only the plans that cost at most `cost`. */
void expansion_limit(Expansion *expansion, ScoreWeights weights, double cost);

/* Keeps only the plans whose requested loads move as in the solution `values`. */
void expansion_fix_loads(Expansion *expansion, const double *values);

/* The plan in a solution, without needless waits. The caller frees it. */
Plan expansion_plan(const Expansion *expansion, const Scenario *scenario, const double *values);

#endif
