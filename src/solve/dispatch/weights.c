#include "config.h"

#include "solve/dispatch/weights.h"

DispatchWeights dispatch_weights(MoveRule moves, bool parallel) {
    (void)moves;
    (void)parallel;
    return (DispatchWeights){.errand = 16,
                             .queue = 21,
                             .diversion = 8,
                             .detour = 18,
                             .distance = 29,
                             .rank = 144,
                             .depth = 9,
                             .company = 6,
                             .travel = 1,
                             .spare = 4,
                             .near = 6,
                             .advance = 58,
                             .setback = 38,
                             .leader = 39,
                             .upset = 99,
                             .late = 84,
                             .remain = 26,
                             .close = 9,
                             .opening = 3,
                             .length = 1,
                             .inward = 2,
                             .harm = 50,
                             .senior = 185,
                             .crowd = 13,
                             .e_pace = 66,
                             .e_share = 75,
                             .e_time = 40,
                             .e_tail = 58,
                             .e_gap = 56,
                             .e_crowd = 24,
                             .noise = 90};
}
