/* A* over whole positions. It alone can settle every scenario, given the time and memory. */
#ifndef UPBS_SEARCH_EXACT_H
#define UPBS_SEARCH_EXACT_H

#include "solve/search/quest.h"

/* Whether there are so few positions that it is sure to finish. */
bool exact_fits(const Quest *quest);

/* Looks for a plan that beats the quest's best, and raises its bound on the way. */
StageEnd exact_search(Quest *quest);

#endif
