/* Restrictions that cost nothing. A B cell that has lost both its links along one axis can be made
 * unidimensional without changing any move: the restriction is *implied*. A layout that has made
 * all of them is *closed*, and is as fast as the layout without them but cheaper. */
#ifndef UPBS_DESIGN_CLOSURE_H
#define UPBS_DESIGN_CLOSURE_H

#include "design/variant_evaluator.h"

enum { MAX_IMPLIED = 2 };

/* A change, with those that it implies. */
typedef struct {
    Change changes[1 + MAX_IMPLIED];
    int count;
} Closure;

/* What is beside each cell of a floor. End with adjacency_free. */
typedef struct {
    Cell (*beside)[DIRECTION_COUNT];
} Adjacency;

Adjacency adjacency_new(const Layout *floor);
void adjacency_free(Adjacency *adjacency);

/* The axis that `cell` can take at no cost, or AXIS_BOTH if there is none. */
Axis closure_implied_axis(const Layout *layout, Cell cell);

/* `change` restricts a B cell of `axes`, which is closed. */
static inline Closure closure_of(const Adjacency *adjacency, const Axis *axes, Change change) {
    Closure closure = {{change}, 1};
    const Direction lost = change.axis == AXIS_VERTICAL ? EAST : NORTH;
    for (Direction way = lost; way < DIRECTION_COUNT; way += 2) {
        const Cell next = adjacency->beside[change.cell][way];
        if (next != NO_CELL && axes[next] == AXIS_BOTH) {
            const Cell beyond = adjacency->beside[next][way];
            if (beyond == NO_CELL || !axis_allows(axes[beyond], way)) {
                closure.changes[closure.count++] = (Change){next, change.axis};
            }
        }
    }
    return closure;
}

#endif
