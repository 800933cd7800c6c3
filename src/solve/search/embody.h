/* Turns the ghosts' retrievals of a lone load into real ones, or shows that none can be. */
#ifndef UPBS_SEARCH_EMBODY_H
#define UPBS_SEARCH_EMBODY_H

#include "solve/search/ghost.h"
#include "upbs/base/rng.h"

/* Offers the plans that it finds with an objective of `target` or less. With parallel moves it
 * raises the quest's bound above `target` if it shows that there is none. `patience` is how many
 * clashes it tries to settle for one push. STAGE_DONE if it went through every way to push. */
StageEnd embody_search(GhostSearch *ghosts, int target, int patience);

/* The same, but tries pushes in random order and gives up after a few dead ends. */
void embody_dive(GhostSearch *ghosts, int target, Rng *rng);

#endif
