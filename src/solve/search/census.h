/* Exact E[RD] for several escorts, by one search back from the outputs over all instances. */
#ifndef UPBS_SEARCH_CENSUS_H
#define UPBS_SEARCH_CENSUS_H

#include "solve/search/floor.h"
#include "upbs/base/control.h"
#include "upbs/solve/evaluation.h"

/* Whether the cells times the sets of escorts stay within SEARCH_EXACT_STATES. */
bool census_fits(const Layout *layout, int escort_count);

/* Adds every instance to the tallies of `evaluation`. Fails only if `control` stops it. */
Status census_take(const Floor *floor, int escort_count, Control *control, Evaluation *evaluation,
                   Error *error);

#endif
