/* What `upbs simulate` was asked for, read from its options. */
#ifndef UPBS_CLI_SIMULATE_REQUEST_H
#define UPBS_CLI_SIMULATE_REQUEST_H

#include "cli/args.h"
#include "upbs/sim/greedy.h"
#include "upbs/sim/series.h"

extern const Option SIMULATE_OPTIONS[];

/* Adds a point for every controller, count of escorts and WIP that the options name. On a bad
 * option or a senseless setting it returns false, with an error. */
bool request_read_series(const Args *args, const Layout *layout, SimSeries *series, Error *error);

bool request_read_greedy(const Args *args, SimGreedyOptions *options, Error *error);

#endif
