/* Under tandem without parallel moves: a lower bound on the runs that bring escorts back
 * towards the outputs. Those never bring a load nearer, so they come on top of the pushes.
 * docs/methods/search.md says why it holds. */
#ifndef UPBS_SEARCH_BOUNDS_RETURN_RUNS_H
#define UPBS_SEARCH_BOUNDS_RETURN_RUNS_H

#include "solve/search/bounds/distance_bound.h"

enum { RETURN_RUNS_MOST_LOADS = 8 };

typedef struct ReturnRuns ReturnRuns;

ReturnRuns *return_runs_new(const Problem *problem);
void return_runs_free(ReturnRuns *returns);

/* The runs beyond one for each of the loads' levels. An escort may share its cell with others and
 * with a load. */
int return_runs_needed(const ReturnRuns *returns, Pieces pieces);

#endif
