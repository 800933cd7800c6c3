/* Counts of waits in steps, in fixed memory: exact below HISTOGRAM_EXACT, and within 1% above.
 * Start from `{0}`. */
#ifndef UPBS_SIM_HISTOGRAM_H
#define UPBS_SIM_HISTOGRAM_H

#include <stdint.h>

enum { HISTOGRAM_EXACT = 512, HISTOGRAM_BINS_PER_DOUBLING = 64 };
enum { HISTOGRAM_BINS = HISTOGRAM_EXACT + 23 * HISTOGRAM_BINS_PER_DOUBLING };

typedef struct {
    int64_t count;
    int64_t sum;
    int64_t longest;
    int64_t bins[HISTOGRAM_BINS];
} Histogram;

void histogram_add(Histogram *histogram, int64_t steps);
void histogram_merge(Histogram *histogram, const Histogram *other);

/* The least value that falls in the bin. */
int64_t histogram_bin_start(int bin);

/* Both are NAN for an empty histogram. */
double histogram_mean(const Histogram *histogram);

/* The least value that `percent` of the counts do not exceed. */
double histogram_percentile(const Histogram *histogram, int percent);

#endif
