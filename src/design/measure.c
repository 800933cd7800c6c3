#include "config.h"

#include "upbs/design/measure.h"

#include "upbs/model/timing.h"

static const char *const NAMES[] = {"steps", "seconds", "lead-time"};
const Choices MEASURE_CHOICES = {NAMES, COUNT_OF(NAMES)};

const char *measure_name(Measure measure) {
    return measure == MEASURE_LEAD_TIME ? "lead time" : measure_label(measure);
}

const char *measure_label(Measure measure) {
    static const char *const labels[] = {"E[RD]", "E[RT]", "Lead time"};
    return labels[measure];
}

const char *measure_unit(Measure measure) {
    return measure == MEASURE_STEPS ? "steps" : "s";
}

double measure_mean(Measure measure, Tally tally) {
    return tally_erd(tally) / (measure == MEASURE_STEPS ? 1 : MS_PER_SECOND);
}
