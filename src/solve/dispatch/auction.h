/* Hands the free escorts to the requested loads. */
#ifndef UPBS_DISPATCH_AUCTION_H
#define UPBS_DISPATCH_AUCTION_H

#include "solve/dispatch/decision.h"

/* Grants pushes until the escorts, the bids or the room for runs give out. */
void auction_run(Decision *decision);

#endif
