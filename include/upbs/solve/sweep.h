/* The search engine for one escort and one load: a bit-parallel sweep back from the outputs. */
#ifndef UPBS_SOLVE_SWEEP_H
#define UPBS_SOLVE_SWEEP_H

#include "upbs/base/control.h"
#include "upbs/solve/evaluation.h"

/* Exact E[RD] with one escort. Fails only if `control` stops it. */
Status sweep_evaluate(const Layout *layout, MoveRule moves, Control *control,
                      Evaluation *evaluation, Error *error);

#endif
