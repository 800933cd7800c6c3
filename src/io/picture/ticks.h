/* Round numbers to mark a scale with. */
#ifndef UPBS_IO_PICTURE_TICKS_H
#define UPBS_IO_PICTURE_TICKS_H

#include <stdbool.h>

typedef struct {
    double first;
    double step;
    int count; /* at least 2 */
    int decimals;
} Ticks;

/* About `wanted` intervals that cover `low` to `high`, which may be equal. */
Ticks ticks_cover(double low, double high, int wanted, bool whole_numbers);

static inline double ticks_value(Ticks ticks, int index) {
    return ticks.first + index * ticks.step;
}

/* How far along the scale `value` lies, from 0 to 1. */
static inline double ticks_share(Ticks ticks, double value) {
    return (value - ticks.first) / (ticks.step * (ticks.count - 1));
}

/* The width of the widest tick's number, at a font size. */
double ticks_label_width(Ticks ticks, double size);

#endif
