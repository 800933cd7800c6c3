/* The FW+LP engine: the paper's single-escort (SE) formulation, solved by GLPK. */
#ifndef UPBS_SOLVE_SE_H
#define UPBS_SOLVE_SE_H

#include "solve/lp/floyd.h"
#include "upbs/solve/evaluation.h"
#include "upbs/solve/se_trace.h"

/* STATUS_INVALID, naming the engine to use, unless the formulation covers this layout and rule. */
Status se_check_layout(const Layout *layout, MoveRule moves, Error *error);

/* The same for a retrieval: it needs one escort and one waiting load. */
Status se_check_scenario(const Scenario *scenario, Error *error);

/* E[RD] with one escort, from the duals of a single LP. */
Status se_evaluate(const Layout *layout, MoveRule moves, Control *control, Evaluation *evaluation,
                   Error *error);

/* An optimal plan for a checked scenario, or STATUS_NO. On STATUS_OK the caller frees `trace`.
 * Given several escorts it uses the one that does best alone, and takes the others for loads. */
Status se_solve(const Scenario *scenario, Control *control, SeTrace *trace, Error *error);

/* The same with the distances at hand, for the scenario's layout, rule and objective. */
Status se_solve_priced(const Scenario *scenario, const Floyd *floyd, Control *control,
                       SeTrace *trace, Error *error);

/* Appends the LP of a checked scenario, as a file for other solvers. */
Status se_format(const Scenario *scenario, Control *control, Buffer *text, Error *error);

#endif
