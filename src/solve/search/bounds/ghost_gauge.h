/* A quick lower bound on what is left of the ghosts' retrieval. docs/search.md says why it holds.
 */
#ifndef UPBS_SEARCH_BOUNDS_GHOST_GAUGE_H
#define UPBS_SEARCH_BOUNDS_GHOST_GAUGE_H

#include "solve/search/bounds/ghost_model.h"

typedef struct {
    GhostModel *model;
    Cell *outputs;
    int output_count;
    int tag_count;
    int16_t *savings; /* by cell and set of tags; only where steps hold one run */
} GhostGauge;

/* Tags the first few ghosts, which should be those nearest the load. */
GhostGauge ghost_gauge_new(GhostModel *model, Ghost *ghosts, int count);
void ghost_gauge_free(GhostGauge *gauge);

/* 0 only if the load is on an output. */
int ghost_estimate(const GhostGauge *gauge, Cell load, const Ghost *ghosts, int count);

#endif
