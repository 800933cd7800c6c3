/* E[RD], with the engine asked for or the one that suits the layout. */
#ifndef UPBS_SOLVE_EVALUATOR_H
#define UPBS_SOLVE_EVALUATOR_H

#include "upbs/base/control.h"
#include "upbs/solve/evaluation.h"

typedef struct {
    MoveRule moves;
    Engine engine; /* auto, lp or search */
    int escort_count;
} EvaluateOptions;

/* An infeasible layout is STATUS_OK, with `tally.unreachable` above zero. STATUS_INVALID if the
 * engine cannot take the request, the layout has no output or the escorts do not fit. */
Status evaluator_run(const Layout *layout, EvaluateOptions options, Control *control,
                     Evaluation *evaluation, Error *error);

/* The same, and also the figures against the baseline, which it evaluates if that differs. */
Status evaluator_figures(const Layout *layout, double cost_ratio, EvaluateOptions options,
                         Control *control, Evaluation *evaluation, Figures *figures, Error *error);

#endif
