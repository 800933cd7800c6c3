/* The modified Floyd-Warshall: what it takes one escort to move the requested load by one cell. */
#ifndef UPBS_SOLVE_FLOYD_H
#define UPBS_SOLVE_FLOYD_H

#include <stdint.h>

#include "upbs/base/control.h"
#include "upbs/model/plan.h"

enum { FLOYD_MAX_CELLS = 1024 };

/* An escort on `escort` goes round to the load on `load` and slides it one cell towards `way`.
 * In the paper's letters, the escort is on i, the load on k, and j lies towards `way` of k. */
typedef struct {
    Cell escort;
    Cell load;
    Direction way;
} Pull;

/* Both are 0 for a pull that cannot be done. */
typedef struct {
    int64_t time; /* in steps, or in the units of the run times */
    int64_t moves;
} PullLength;

/* Whole numbers, held in doubles because processors take several minima of those at once. */
typedef double Price;

typedef struct {
    const Layout *layout;
    bool single; /* a run is one load long */
    RunTimes times;
    Price time_price; /* one of the two prices is 1, and the other outweighs any number of it */
    Price move_price;
    Price *prices; /* of every pull */
} Floyd;

/* Prices every pull by its time and then its load moves, or the other way round if `by_moves`.
 * With `times` all zero, the time is in steps; `by_moves` needs that. The layout has at most
 * FLOYD_MAX_CELLS cells and must outlive `floyd`. Takes time cubic in the cells, and fails only if
 * `control` stops it. Whatever the status, free it. */
Status floyd_run(const Layout *layout, MoveRule moves, RunTimes times, bool by_moves,
                 Control *control, Floyd *floyd, Error *error);
void floyd_free(Floyd *floyd);

/* The paper's d_ijk, which is also its d_js when the escort and the load are the initial ones. */
PullLength floyd_pull_length(const Floyd *floyd, Pull pull);

/* Appends the runs of a pull that can be done, a step each. */
void floyd_expand(const Floyd *floyd, Pull pull, Plan *plan);

#endif
