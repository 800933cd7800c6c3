/* E[RD] or E[RT] from the plans for a seeded sample of the instances. */
#ifndef UPBS_SOLVE_ERD_SAMPLING_H
#define UPBS_SOLVE_ERD_SAMPLING_H

#include "solve/erd/erd_request.h"

/* Plans `least_draws` instances or more, from every cell; with marked escorts, each instance once.
 * Unless `baseline` is NULL, it plans the same on the layout's baseline, and tallies them there.
 * If the time limit runs out, it uses what is done. An infeasible layout is not sampled: each cell
 * that can trap a load counts one instance without a plan. */
Status sampling_run(const Layout *layout, const ErdRequest *request, int least_draws,
                    Evaluation *evaluation, Tally *baseline, Error *error);

#endif
