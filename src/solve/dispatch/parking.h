/* Where escorts wait while nothing is requested. */
#ifndef UPBS_DISPATCH_PARKING_H
#define UPBS_DISPATCH_PARKING_H

#include "solve/dispatch/distances.h"
#include "solve/dispatch/model.h"

enum { MAX_PARKING = 32 };

/* Lists a cell for each escort, up to MAX_PARKING, the most useful first. Returns how many. */
int parking_choose(const DispatchModel *model, EscortDistances *distances, Cell *cells);

#endif
