/* A first plan, found quickly on any floor: the loads in turn, each by one escort. */
#ifndef UPBS_SEARCH_SERIAL_H
#define UPBS_SEARCH_SERIAL_H

#include "solve/search/quest.h"

/* Offers the plan, or returns false if some load needs more than that. With one escort and one
 * load in all, the answer is exact either way, unless the quest was stopped. */
bool serial_plan(Quest *quest);

#endif
