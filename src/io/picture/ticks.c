#include "config.h"

#include "io/picture/ticks.h"

#include <math.h>
#include <stdio.h>

#include "io/picture/lettering.h"

/* Keeps a value that lies on a tick, but for rounding, from gaining another interval. */
static const double SLACK = 1e-9;

Ticks ticks_cover(double low, double high, int wanted, bool whole_numbers) {
    if (high - low <= SLACK * fmax(fabs(high), 1)) {
        const double room = fmax(0.1 * fabs(high), 1);
        low = low >= 0 ? fmax(low - room, 0) : low - room;
        high += room;
    }
    const double rough = fmax((high - low) / wanted, whole_numbers ? 1 : 0);
    const double power = pow(10, floor(log10(rough)));
    const double multiple = rough / power;
    const double step = power * (multiple < 1.3 ? 1 : multiple < 2.8 ? 2 : multiple < 7 ? 5 : 10);
    const double first = floor(low / step + SLACK);
    return (Ticks){.first = first * step,
                   .step = step,
                   .count = max_int((int)(ceil(high / step - SLACK) - first) + 1, 2),
                   .decimals = max_int((int)ceil(-log10(step) - SLACK), 0)};
}

double ticks_label_width(Ticks ticks, double size) {
    double width = 0;
    for (int i = 0; i < ticks.count; i++) {
        char text[32];
        snprintf(text, sizeof text, "%.*f", ticks.decimals, ticks_value(ticks, i));
        width = fmax(width, lettering_width((Lettering){.size = size}, text));
    }
    return width;
}
