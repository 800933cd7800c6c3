/* What `upbs simulate` prints: text for people, or one CSV table. */
#ifndef UPBS_CLI_SIMULATE_REPORT_H
#define UPBS_CLI_SIMULATE_REPORT_H

#include <stdbool.h>

#include "upbs/sim/greedy.h"
#include "upbs/sim/series.h"

typedef struct {
    bool as_csv;
    double cost_ratio;
} SimReport;

/* The points that have run. */
void sim_report_series(SimReport report, const SimSeries *series);

void sim_report_heat(SimReport report, const SeriesPoint *point);

void sim_report_greedy(SimReport report, const SimSettings *settings,
                       const SimGreedyOptions *options, const SimGreedy *greedy);

#endif
