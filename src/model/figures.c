#include "config.h"

#include "upbs/model/figures.h"

#include <math.h>

void tally_add(Tally *sum, Tally part) {
    sum->total += part.total;
    sum->instances += part.instances;
    sum->unreachable += part.unreachable;
}

Tally tally_by_demand(const Layout *layout, const Tally *per_cell) {
    Tally sum = {0};
    for (Cell cell = 0; cell < layout_cell_count(layout); cell++) {
        const Tally part = per_cell[cell];
        const int demand = layout_demand(layout, cell);
        tally_add(&sum, (Tally){0, part.instances * demand, part.unreachable});
        int64_t total = 0;
        if (__builtin_mul_overflow(part.total, demand, &total) ||
            __builtin_add_overflow(sum.total, total, &sum.total)) {
            sum.total = INT64_MAX;
        }
    }
    return sum;
}

void tally_list_by_demand(const Layout *layout, const Tally *per_cell, int64_t *totals) {
    for (Cell cell = 0; totals && cell < layout_cell_count(layout); cell++) {
        totals[cell] = per_cell[cell].total * layout_demand(layout, cell);
    }
}

double tally_erd(Tally tally) {
    if (tally.instances == 0 || tally.unreachable > 0) {
        return NAN;
    }
    return (double)tally.total / (double)tally.instances;
}

double layout_cost(const Layout *layout, double cost_ratio) {
    return layout_count_axis(layout, AXIS_BOTH) + layout_count_unidimensional(layout) * cost_ratio;
}

static double change_pct(double value, double base) {
    return base > 0 ? (value / base - 1) * 100 : NAN;
}

Figures figures_compute(const Layout *layout, double cost_ratio, Tally tally, Tally baseline) {
    Figures figures = {
        .erd = tally_erd(tally),
        .baseline_erd = tally_erd(baseline),
        .unidimensional = layout_count_unidimensional(layout),
        .conveyors = layout_count_conveyors(layout),
        .cost = layout_cost(layout, cost_ratio),
    };
    figures.increase_pct = change_pct(figures.erd, figures.baseline_erd);
    figures.throughput_pct = change_pct(figures.baseline_erd, figures.erd);
    figures.saving = figures.conveyors - figures.cost;
    figures.cost_pct = change_pct(figures.cost, figures.conveyors);
    figures.cost_per_throughput = figures.cost * figures.erd;
    figures.cost_per_throughput_pct =
        change_pct(figures.cost_per_throughput, figures.conveyors * figures.baseline_erd);
    return figures;
}
