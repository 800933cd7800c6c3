/* An escort's way to a push among other requested loads, of which the tables know nothing. */
#ifndef UPBS_DISPATCH_ESCORT_PATH_H
#define UPBS_DISPATCH_ESCORT_PATH_H

#include "solve/dispatch/decision.h"

/* Searches back from the first push of the load number `index` to the nearest free escort, and
 * changes that load's bid to suit. Returns the runs that are left from each cell, good until the
 * next call, or NULL if no escort has a way. */
const uint8_t *escort_path_find(Decision *decision, int index);

#endif
