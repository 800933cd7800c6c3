/* Seeded random numbers (SplitMix64), the same on every machine. */
#ifndef UPBS_BASE_RNG_H
#define UPBS_BASE_RNG_H

#include <stdint.h>

typedef struct {
    uint64_t state;
} Rng;

/* Scrambles the bits of `value`, one to one. Also serves as a hash. */
static inline uint64_t rng_mix(uint64_t value) {
    value = (value ^ (value >> 30)) * 0xbf58476d1ce4e5b9U;
    value = (value ^ (value >> 27)) * 0x94d049bb133111ebU;
    return value ^ (value >> 31);
}

/* One of a seed's independent streams. A stream per task keeps results apart from threads. */
static inline Rng rng_stream(uint64_t seed, uint64_t stream) {
    return (Rng){rng_mix(rng_mix(seed + 1) + stream)};
}

static inline uint64_t rng_next(Rng *rng) {
    rng->state += 0x9e3779b97f4a7c15U;
    return rng_mix(rng->state);
}

/* From 0 to `bound` - 1. */
static inline int rng_below(Rng *rng, int bound) {
    return (int)(((rng_next(rng) >> 32) * (uint64_t)bound) >> 32);
}

/* From 0 up to, but not including, 1. */
static inline double rng_unit(Rng *rng) {
    return (double)(rng_next(rng) >> 11) * 0x1p-53;
}

/* Moves a random choice of `chosen` of the `count` items to the front, in random order. */
static inline void rng_choose(Rng *rng, int *items, int count, int chosen) {
    for (int i = 0; i < chosen && i < count; i++) {
        const int other = i + rng_below(rng, count - i);
        const int item = items[other];
        items[other] = items[i];
        items[i] = item;
    }
}

#endif
