/* One-escort E[RD] the obvious way, to check and to time the bit-parallel sweep against. */
#ifndef UPBS_TESTS_PLAIN_SWEEP_H
#define UPBS_TESTS_PLAIN_SWEEP_H

#include "upbs/solve/evaluation.h"

/* A queue search back from the outputs that walks every run. `per_cell` may be NULL. */
Tally plain_sweep(const Layout *layout, MoveRule moves, Tally *per_cell);

/* The same as `options` ask, with one escort. Times take Dijkstra's method and a binary heap. */
Tally plain_sweep_with(const Layout *layout, EvaluateOptions options, Tally *per_cell);

#endif
