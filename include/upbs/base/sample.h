/* The mean of a sample and its confidence interval. Start from `Sample sample = {0}`. */
#ifndef UPBS_BASE_SAMPLE_H
#define UPBS_BASE_SAMPLE_H

#include <stdint.h>

typedef struct {
    int64_t count;
    double mean;
    double squares; /* summed squared distances from the mean */
} Sample;

void sample_add(Sample *sample, double value);

/* Half the width of the mean's 95% interval, by Student's t. NAN below two values. */
double sample_ci95(const Sample *sample);

#endif
