/* Each was fitted by an evolution strategy, on seeded floors of fifteen kinds that are not the
 * benchmarks': docs/methods/dispatch.md says how. */
#include "config.h"

#include "solve/dispatch/weights.h"

DispatchWeights dispatch_weights(MoveRule moves, bool parallel) {
    /* With parallel moves under tandem, block and single; then the same without. */
    const int column = (int)moves + (parallel ? 0 : 3);
    return (DispatchWeights){
        .errand = (int[]){11, 16, 35, 17, 17, 23}[column],
        .queue = (int[]){27, 21, 14, 15, 15, 13}[column],
        .diversion = (int[]){10, 8, 5, 24, 24, 12}[column],
        .detour = (int[]){20, 18, 21, 30, 30, 23}[column],
        .distance = (int[]){21, 29, 72, 29, 29, 31}[column],
        .rank = (int[]){219, 144, 125, 47, 47, 254}[column],
        .depth = (int[]){4, 9, 11, 10, 10, 9}[column],
        .near = (int[]){6, 6, 7, 3, 3, 7}[column],
        .harm = (int[]){29, 50, 39, 25, 25, 49}[column],
        .first = (int[]){21, 40, 380, 13, 13, 34}[column],
        .impatience = (int[]){17, 40, 45, 41, 41, 52}[column],
        .advance = (int[]){85, 58, 59, 63, 63, 34}[column],
        .setback = (int[]){40, 38, 36, 28, 28, 52}[column],
        .leader = (int[]){31, 39, 26, 32, 32, 54}[column],
        .senior = (int[]){441, 185, 131, 172, 172, 233}[column],
        .upset = (int[]){86, 99, 161, 90, 90, 70}[column],
        .late = (int[]){144, 84, 62, 135, 135, 80}[column],
        .remain = (int[]){48, 26, 25, 18, 18, 13}[column],
        .close = (int[]){10, 9, 6, 6, 6, 6}[column],
        .length = (int[]){1, 1, 1, 2, 2, 1}[column],
        .careful = (int[]){4, 0, 3, 4, 4, 14}[column],
        .neighbourhood = (int[]){6, 3, 6, 29, 29, 6}[column],
        .parking_level = (int[]){8, 13, 13, 11, 11, 19}[column],
        .trust = (int[]){40, 40, 40, 36, 36, 36}[column],
        .pace = (int[]){66, 66, 66, 57, 57, 57}[column],
        .share = (int[]){75, 75, 75, 65, 65, 65}[column],
        .crowd = (int[]){24, 24, 24, 65, 65, 65}[column],
        .turn = (int[]){56, 56, 56, 28, 28, 28}[column],
        .queueing = (int[]){58, 58, 58, 39, 39, 39}[column],
        .noise = (int[]){90, 90, 90, 68, 68, 68}[column],
        .bid_noise = (int[]){64, 64, 64, 129, 129, 129}[column],
        .escort_noise = (int[]){32, 32, 32, 82, 82, 82}[column],
        .lasting = (int[]){16, 16, 16, 28, 28, 28}[column],
        .rollout = (int[]){8, 8, 8, 56, 56, 56}[column],
    };
}
