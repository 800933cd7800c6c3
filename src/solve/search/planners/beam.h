/* Beam search over pushes: good plans for any number of loads and escorts, without a proof. */
#ifndef UPBS_SEARCH_PLANNERS_BEAM_H
#define UPBS_SEARCH_PLANNERS_BEAM_H

#include "solve/search/planners/cost_to_go.h"

typedef enum {
    BEAM_NARROW, /* it had to drop drafts, so a wider one might do better */
    BEAM_AMPLE,  /* it kept them all */
    BEAM_WIDEST, /* the memory cap allows no wider one */
} BeamEnd;

/* Keeps the `width` most promising drafts after each push, and offers those that finish.
 * It starts with the first `kept` pushes of `best`, which it replaces when it finds better. */
BeamEnd beam_search(Problem *problem, const BeamWeights *weights, int width, PushList *best,
                    int kept);

#endif
