/* Exact E[RD] for several escorts, by one search back from the outputs over all instances. */
#ifndef UPBS_SOLVE_ERD_ENUMERATION_H
#define UPBS_SOLVE_ERD_ENUMERATION_H

#include "solve/graph/floor.h"
#include "upbs/base/control.h"
#include "upbs/solve/evaluation.h"

/* Whether the cells times the sets of escorts stay within SEARCH_EXACT_STATES. */
bool enumeration_fits(const Layout *layout, int escort_count);

/* Adds every instance to the tallies of `evaluation`. Fails only if `control` stops it. */
Status enumeration_run(const Floor *floor, int escort_count, Control *control,
                       Evaluation *evaluation, Error *error);

#endif
