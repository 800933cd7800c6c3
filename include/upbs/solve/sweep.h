/* The search engine for one escort and one load: a bit-parallel sweep back from the outputs. */
#ifndef UPBS_SOLVE_SWEEP_H
#define UPBS_SOLVE_SWEEP_H

#include "upbs/base/control.h"
#include "upbs/solve/evaluation.h"

/* Exact E[RD] or E[RT] with one escort. Fails only if `control` stops it. */
Status sweep_layout(const Layout *layout, EvaluateOptions options, Control *control,
                    Evaluation *evaluation, Error *error);

/* The same in steps, with the escort anywhere. */
Status sweep_evaluate(const Layout *layout, MoveRule moves, Control *control,
                      Evaluation *evaluation, Error *error);

/* The instructions that a sweep may use. All give the same answers. */
typedef enum { SWEEP_PORTABLE, SWEEP_AVX2, SWEEP_AVX512 } SweepPath;

/* The last of them that this processor has. */
SweepPath sweep_best_path(void);
const char *sweep_path_name(SweepPath path);

/* One thread's room to evaluate many variants of a floor: layouts that share its size, outputs,
 * demand and X cells. */
typedef struct Sweeper Sweeper;

enum { SWEEP_LANES = 16 };

/* Whether the floor is so small, up to 16x16, that SWEEP_LANES variants are swept as one. */
bool sweep_has_lanes(const Layout *floor);

/* `path` is at most sweep_best_path(). The caller frees with sweeper_free. */
Sweeper *sweeper_new(const Layout *floor, EvaluateOptions options, SweepPath path);
void sweeper_free(Sweeper *sweeper);

/* `axes` holds `count` variants end to end, each an axis per cell. Fills a tally for each
 * and, unless it is NULL, `cell_totals` as batch_evaluate does. Fails only if `control` stops it.
 */
Status sweeper_variants(Sweeper *sweeper, const Axis *axes, int count, const Control *control,
                        Tally *tallies, int64_t *cell_totals);

#endif
