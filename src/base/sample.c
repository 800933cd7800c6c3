#include "config.h"

#include "upbs/base/sample.h"

#include <math.h>

#include "upbs/base/macros.h"

void sample_add(Sample *sample, double value) {
    const double before = value - sample->mean;
    sample->count++;
    sample->mean += before / (double)sample->count;
    sample->squares += before * (value - sample->mean);
}

static double student_t975(int64_t freedom) {
    static const double few[] = {12.706, 4.303, 3.182, 2.776, 2.571, 2.447, 2.365, 2.306, 2.262};
    if (freedom <= COUNT_OF(few)) {
        return few[freedom - 1];
    }
    /* The Cornish-Fisher series is right to three decimals from here on. */
    const double inverse = 1 / (double)freedom;
    return 1.959964 + inverse * (2.372271 + inverse * (2.822499 + inverse * 2.555850));
}

double sample_ci95(const Sample *sample) {
    if (sample->count < 2) {
        return NAN;
    }
    const double count = (double)sample->count;
    return student_t975(sample->count - 1) * sqrt(sample->squares / (count - 1) / count);
}
