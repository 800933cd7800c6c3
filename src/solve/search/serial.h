/* A first plan, found quickly on any floor: the loads in turn, the nearest first. */
#ifndef UPBS_SEARCH_SERIAL_H
#define UPBS_SEARCH_SERIAL_H

#include "solve/search/quest.h"

/* Offers the plan, or returns false if it comes to a load that it cannot retrieve. With one escort
 * and one load in all, the plan is the best there is. */
bool serial_plan(Quest *quest);

#endif
