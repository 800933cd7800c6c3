/* The FW+LP engine: the paper's single-escort (SE) formulation, solved by GLPK.
 * Its functions take what engine_choose allows the engine. */
#ifndef UPBS_SOLVE_SE_H
#define UPBS_SOLVE_SE_H

#include "solve/lp/floyd.h"
#include "upbs/solve/evaluation.h"
#include "upbs/solve/se_trace.h"

/* E[RD] with one escort, from the duals of a single LP. Unless `times` is all zero, the totals are
 * in milliseconds. */
Status se_evaluate(const Layout *layout, MoveRule moves, RunTimes times, Control *control,
                   Evaluation *evaluation, Error *error);

/* An optimal plan or STATUS_NO. On STATUS_OK the caller frees `trace`.
 * Given several escorts it uses the one that does best alone, and takes the others for loads. */
Status se_solve(const Scenario *scenario, Control *control, SeTrace *trace, Error *error);

/* The same with the distances at hand, for the scenario's layout, rule and objective. */
Status se_solve_priced(const Scenario *scenario, const Floyd *floyd, Control *control,
                       SeTrace *trace, Error *error);

/* These two answer as planner_solve and planner_format_model do. */
Status se_plan(const Scenario *scenario, const PlanOptions *options, Control *control,
               Solution *solution, Error *error);
Status se_format(const Scenario *scenario, const PlanOptions *options, Control *control,
                 Buffer *text, Error *error);

#endif
