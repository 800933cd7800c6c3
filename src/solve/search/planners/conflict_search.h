/* Turns the ghosts' retrievals of a lone load into real ones, or shows that none can be. */
#ifndef UPBS_SEARCH_PLANNERS_CONFLICT_SEARCH_H
#define UPBS_SEARCH_PLANNERS_CONFLICT_SEARCH_H

#include "solve/search/bounds/ghost.h"
#include "upbs/base/rng.h"

/* Offers the plans that it finds with an objective of `target` or less. With parallel moves it
 * raises the problem's bound above `target` if it shows that there is none. `patience` is how many
 * clashes it tries to settle for one push. STAGE_DONE if it went through every way to push. */
StageEnd conflict_search_run(GhostSearch *ghosts, int target, int patience);

/* The same, but tries pushes in random order and gives up after a few dead ends. */
void conflict_search_dive(GhostSearch *ghosts, int target, Rng *rng);

#endif
