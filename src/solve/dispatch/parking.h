/* Where escorts wait while nothing is requested. */
#ifndef UPBS_DISPATCH_PARKING_H
#define UPBS_DISPATCH_PARKING_H

#include "solve/dispatch/distances.h"
#include "solve/dispatch/model.h"

enum { MAX_PARKING = 32 };

/* Lists up to `count` and MAX_PARKING cells, the most useful first, and returns how many. */
int parking_choose(const DispatchModel *model, EscortDistances *distances, int count, Cell *cells);

#endif
