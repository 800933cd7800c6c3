/* What the dispatcher's choices weigh. They steer, and prove nothing. */
#ifndef UPBS_DISPATCH_WEIGHTS_H
#define UPBS_DISPATCH_WEIGHTS_H

#include "upbs/model/scenario.h"

/* Costs are whole numbers, so that every machine makes the same choices. */
enum { STEP_COST = 64 };

typedef struct {
    /* A load's way out. */
    int errand;    /* each run that brings an escort round between two pushes */
    int queue;     /* a step's wait at an output, as a share of a level */
    int diversion; /* the share of the way to an output that counts beside the arrival time */

    /* Which push is next, and by which escort. Each step until it happens costs STEP_COST. */
    int detour;   /* the share of what the push adds to the way out */
    int distance; /* the share of the load's way out */
    int rank;     /* each load before it */
    int depth;    /* each push that the load has been given already */
    int company;  /* taken off for each other load that the run could advance */
    int travel;   /* each run that the escort needs */
    int spare;    /* each step that the escort would wait */
    int near;     /* each cell between the escort and the load */

    /* Which run an escort makes. */
    int advance; /* gained for a load that moves downhill */
    int setback; /* lost for one that does not */
    int leader;  /* more of either for the first load; the n-th gets 1/n of it */
    int upset;   /* lost for moving a load that has been given another push */
    int late;    /* each step by which the escort's push is put off */
    int remain;  /* each run that is left before that push */
    int close;   /* each cell between the run's end and that load */
    int opening; /* gained for each load that the escort could advance from there */
    int length;  /* each load move */
    int inward;  /* each level of the run's end */
    int harm;
    int senior;
    int crowd;

    /* The estimate of what a position will still cost. */
    int e_pace, e_share, e_time, e_tail, e_gap, e_crowd, noise;
} DispatchWeights;

DispatchWeights dispatch_weights(MoveRule moves, bool parallel);

#endif
