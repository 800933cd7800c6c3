/* Fitted to seeded floors, as docs/methods/dispatch.md describes. */
#include "config.h"

#include "solve/dispatch/weights.h"

DispatchWeights dispatch_weights(MoveRule moves, bool parallel) {
    /* With parallel moves under tandem, block and single; then the same without. */
    const int column = (int)moves + (parallel ? 0 : 3);
    return (DispatchWeights){
        .errand = (int[]){16, 6, 53, 16, 18, 46}[column],
        .queue = (int[]){23, 53, 25, 9, 10, 33}[column],
        .diversion = (int[]){7, 5, 9, 24, 18, 17}[column],
        .detour = (int[]){10, 3, 12, 9, 6, 13}[column],
        .distance = (int[]){5, 17, 64, 39, 25, 46}[column],
        .rank = (int[]){215, 155, 80, 64, 23, 49}[column],
        .depth = (int[]){0, 8, 12, 9, 13, 1}[column],
        .near = (int[]){6, 6, 7, 3, 3, 19}[column],
        .harm = (int[]){17, 30, 58, 15, 22, 52}[column],
        .first = (int[]){45, 39, 785, 1, 6, 14}[column],
        .impatience = (int[]){12, 49, 44, 38, 41, 69}[column],
        .advance = (int[]){115, 45, 72, 70, 23, 26}[column],
        .setback = (int[]){81, 33, 28, 33, 76, 19}[column],
        .leader = (int[]){29, 61, 34, 43, 44, 94}[column],
        .senior = (int[]){522, 167, 133, 465, 581, 159}[column],
        .upset = (int[]){225, 180, 342, 49, 35, 87}[column],
        .late = (int[]){177, 100, 120, 56, 79, 87}[column],
        .remain = (int[]){113, 65, 17, 34, 7, 23}[column],
        .close = (int[]){9, 7, 5, 3, 2, 4}[column],
        .length = (int[]){1, 1, 1, 1, 1, 1}[column],
        .careful = (int[]){6, 0, 3, 6, 7, 19}[column],
        .neighbourhood = (int[]){11, 8, 8, 32, 36, 10}[column],
        .parking_level = (int[]){18, 13, 7, 23, 9, 89}[column],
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
