/* The plainest search that could be right, to check the others against. It knows the rules only
 * through position_step, so it is slow: keep to a few thousand positions. */
#ifndef UPBS_TESTS_PLAIN_SEARCH_H
#define UPBS_TESTS_PLAIN_SEARCH_H

#include "upbs/model/position.h"

/* The score of a plan with the least objective and then the fewest load moves (for the objective
 * `moves`, the fewest steps). False if there is no plan. */
bool plain_search(const Scenario *scenario, Score *best);

#endif
