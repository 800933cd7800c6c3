/* E[RD] or E[RT], with the engine asked for or the one that suits the layout. */
#ifndef UPBS_SOLVE_EVALUATOR_H
#define UPBS_SOLVE_EVALUATOR_H

#include "upbs/base/control.h"
#include "upbs/solve/evaluation.h"

/* The figure is exact where the instances are few enough and the time limit allows, and else from
 * a seeded sample. Feasibility is always exact: an infeasible layout is STATUS_OK, with
 * `tally.unreachable` above zero. STATUS_INVALID if the engine cannot take the request, the layout
 * has no output or the escorts do not fit. */
Status evaluator_run(const Layout *layout, EvaluateOptions options, Control *control,
                     Evaluation *evaluation, Error *error);

/* The same, and also the figures against the baseline, which it evaluates if that differs.
 * A sample has the same instances for both. */
Status evaluator_figures(const Layout *layout, double cost_ratio, EvaluateOptions options,
                         Control *control, Evaluation *evaluation, Figures *figures, Error *error);

/* Whether the instances are few enough for an exact figure. The axes play no part. */
bool evaluator_is_exact(const Layout *layout, EvaluateOptions options);

#endif
