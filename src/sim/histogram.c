#include "config.h"

#include "upbs/sim/histogram.h"

#include <math.h>

#include "upbs/base/macros.h"

/* The width of the first bins that are not exact. */
enum { FIRST_WIDTH = HISTOGRAM_EXACT / HISTOGRAM_BINS_PER_DOUBLING };

static int bin_of(int64_t steps) {
    if (steps < HISTOGRAM_EXACT) {
        return (int)steps;
    }
    int bin = HISTOGRAM_EXACT;
    for (; steps >= 2L * HISTOGRAM_EXACT; steps /= 2) {
        bin += HISTOGRAM_BINS_PER_DOUBLING;
    }
    return min_int(bin + (int)(steps - HISTOGRAM_EXACT) / FIRST_WIDTH, HISTOGRAM_BINS - 1);
}

int64_t histogram_bin_start(int bin) {
    if (bin < HISTOGRAM_EXACT) {
        return bin;
    }
    const int past = bin - HISTOGRAM_EXACT;
    const int start = HISTOGRAM_EXACT + past % HISTOGRAM_BINS_PER_DOUBLING * FIRST_WIDTH;
    return (int64_t)start << (past / HISTOGRAM_BINS_PER_DOUBLING);
}

void histogram_add(Histogram *histogram, int64_t steps) {
    histogram->count++;
    histogram->sum += steps;
    histogram->longest = steps > histogram->longest ? steps : histogram->longest;
    histogram->bins[bin_of(steps)]++;
}

void histogram_merge(Histogram *histogram, const Histogram *other) {
    histogram->count += other->count;
    histogram->sum += other->sum;
    histogram->longest = other->longest > histogram->longest ? other->longest : histogram->longest;
    for (int bin = bin_of(other->longest); bin >= 0; bin--) {
        histogram->bins[bin] += other->bins[bin];
    }
}

double histogram_mean(const Histogram *histogram) {
    return histogram->count > 0 ? (double)histogram->sum / (double)histogram->count : NAN;
}

double histogram_percentile(const Histogram *histogram, int percent) {
    if (histogram->count == 0) {
        return NAN;
    }
    int bin = 0;
    for (int64_t seen = histogram->bins[0]; seen * 100 < histogram->count * percent;) {
        seen += histogram->bins[++bin];
    }
    const int64_t middle = (histogram_bin_start(bin) + histogram_bin_start(bin + 1)) / 2;
    return fmin((double)middle, (double)histogram->longest);
}
