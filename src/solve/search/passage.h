/* Where a load can get to at all, time aside. */
#ifndef UPBS_SEARCH_PASSAGE_H
#define UPBS_SEARCH_PASSAGE_H

#include "solve/search/quest.h"

/* Returns a requested load that no plan can retrieve, or NO_CELL. With one load, and work enough,
 * NO_CELL means that a plan exists. Takes outputs that no load can reach off the quest's floor. */
Cell passage_find_trapped(Quest *quest);

#endif
