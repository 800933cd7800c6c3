#include "config.h"

#include "support/frontiers.h"

#include <math.h>
#include <string.h>

const KnownFrontier KNOWN_FRONTIERS[] = {
    {"4x4", MOVES_TANDEM, 8, {2094, 2147, 2205, 2278, 2294, 2399, 2464, 2604, 2644}},
    {"4x4", MOVES_BLOCK, 8, {2094, 2114, 2136, 2165, 2174, 2197, 2281, 2393, 2393}},
    {"4x4", MOVES_SINGLE, 8, {2491, 2611, 2769, 2913, 2913, 3171, 3943, 4731, 4801}},
    {"5x5",
     MOVES_TANDEM,
     15,
     {7230, 7305, 7376, 7453, 7539, 7603, 7681, 7776, 7984, 8191, 8316, 8400, 8749, 8915, 9312,
      9365}},
    {"6x6", MOVES_TANDEM, 24, {19375, 19478, 19580, 19671, 19777, 19882, 19996, 20102, 20208,
                               20353, 20510, 20671, 20960, 21220, 21373, 21518, 21993, 22462,
                               22723, 23089, 23260, 24127, 24522, 25350, 25416}},
    {"7x7", MOVES_TANDEM, 35, {43995, 44130, 44265, 44391, 44511, 44650, 44789, 44926, 45083,
                               45229, 45367, 45571, 45775, 45939, 46144, 46347, 46592, 46927,
                               47334, 47547, 47833, 48116, 48521, 49157, 49516, 50047, 50423,
                               51371, 52253, 52856, 53629, 53924, 55710, 56581, 58056, 58135}},
};

double frontiers_gap_pct(const Frontier *frontier, Known known) {
    const KnownFrontier *expected = &KNOWN_FRONTIERS[known];
    if (frontier->last != expected->last) {
        return INFINITY;
    }
    double gap = 0;
    for (int count = 0; count <= expected->last; count++) {
        const double ratio = (double)frontier->rows[count].total / (double)expected->totals[count];
        gap = fmax(gap, fabs(ratio - 1) * 100);
    }
    return gap;
}

bool frontiers_same_rows(const Frontier *a, const Frontier *b) {
    bool same = a->first == b->first && a->last == b->last;
    for (int count = a->first; same && count <= a->last; count++) {
        same = a->rows[count].total == b->rows[count].total &&
               (!frontier_has(a, count) || memcmp(a->rows[count].axes, b->rows[count].axes,
                                                  (size_t)layout_cell_count(&a->start)) == 0);
    }
    return same;
}

DesignRequest frontiers_request(const Layout *start, MoveRule moves, DesignMethod method) {
    Scenario scenario;
    scenario_init(&scenario, start);
    scenario.rules.moves = moves;
    DesignRequest request;
    design_request_init(&request, &scenario, method);
    return request;
}
