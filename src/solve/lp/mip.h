/* What TEG and ME share: from a feasible plan to a proved one, on the time-expanded graph. */
#ifndef UPBS_SOLVE_MIP_H
#define UPBS_SOLVE_MIP_H

#include "solve/lp/graph.h"
#include "upbs/base/control.h"

typedef struct {
    const Scenario *scenario;
    const PlanOptions *options;
    Engine engine;
    Control *control;
    Graph *graph;
    ScoreWeights weights; /* whole numbers, so that a better plan is cheaper by 1 or more */
    double unit;          /* one of them, in the user's terms */
    Plan plan;            /* the best so far */
    Score score;
    double cost;       /* INFINITY until there is a plan */
    double bound;      /* on the cost of the graph's plans */
    Score least;       /* a bound on all plans, on the graph's path or off it */
    bool fewest_moves; /* it is known that no plan of this cost has fewer */
} Mip;

/* `engine` is ENGINE_TEG or ENGINE_ME, and `path` is as for graph_new. End with mip_free. */
Mip mip_begin(const Scenario *scenario, const PlanOptions *options, Engine engine, LoadPath path,
              Control *control);
void mip_free(Mip *mip);

/* Takes `plan` over, and keeps it if it is the best. STATUS_FAILED if it is illegal. */
Status mip_offer(Mip *mip, Plan plan, Error *error);

/* STATUS_INVALID, naming the engine to use, if the model for plans as cheap as `cost` is too large
 * to solve or, with `for_file`, to write. */
Status mip_check_size(const Mip *mip, double cost, bool for_file, Error *error);

/* Improves and proves the plan on offer, or finds one, as far as time, memory and the size of the
 * models allow. Fails only if GLPK does. */
Status mip_improve(Mip *mip, Error *error);

/* With a plan on offer: appends the model over that plan's horizon, as a file for other solvers. */
Status mip_format(const Mip *mip, Buffer *text, Error *error);

/* The caller frees it with solution_free. */
Solution mip_solution(const Mip *mip);

#endif
