/* A quick lower bound on what is left of the ghosts' retrieval.
 * docs/methods/search.md says why it holds. */
#ifndef UPBS_SEARCH_BOUNDS_GHOST_ESTIMATOR_H
#define UPBS_SEARCH_BOUNDS_GHOST_ESTIMATOR_H

#include "solve/search/bounds/ghost_model.h"

typedef struct {
    GhostModel *model;
    int tag_count;
    int16_t *savings; /* by cell and set of tags; only where steps hold one run */
} GhostEstimator;

/* Tags the first few ghosts, which should be those nearest the load. */
GhostEstimator ghost_estimator_new(GhostModel *model, Ghost *ghosts, int count);
void ghost_estimator_free(GhostEstimator *estimator);

/* 0 only if the load is on an output. */
int ghost_estimate(const GhostEstimator *estimator, Cell load, const Ghost *ghosts, int count);

#endif
