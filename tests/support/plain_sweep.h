/* One-escort E[RD] the obvious way, to check and to time the bit-parallel sweep against. */
#ifndef UPBS_TESTS_PLAIN_SWEEP_H
#define UPBS_TESTS_PLAIN_SWEEP_H

#include "upbs/model/figures.h"
#include "upbs/model/scenario.h"

/* A queue search back from the outputs that walks every run. `per_cell` may be NULL. */
Tally plain_sweep(const Layout *layout, MoveRule moves, Tally *per_cell);

#endif
