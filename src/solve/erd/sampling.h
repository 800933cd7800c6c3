/* E[RD] from a seeded sample, with the same number of instances for every cell. */
#ifndef UPBS_SOLVE_ERD_SAMPLING_H
#define UPBS_SOLVE_ERD_SAMPLING_H

#include "upbs/base/control.h"
#include "upbs/solve/evaluation.h"

/* Adds `least_draws` instances or more to the cells' tallies, and sets `ci95`. The layout has a
 * cell to request. If the time limit runs out, it uses the instances that are done. */
Status sampling_run(const Layout *layout, MoveRule moves, int escort_count, int least_draws,
                    Control *control, Evaluation *evaluation, Error *error);

#endif
