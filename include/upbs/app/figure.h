/* The figures that a lesson names, as in "{erd single}", and how each is computed. */
#ifndef UPBS_APP_FIGURE_H
#define UPBS_APP_FIGURE_H

#include "upbs/base/buffer.h"
#include "upbs/base/control.h"
#include "upbs/design/design.h"
#include "upbs/sim/settings.h"

typedef enum {
    FIGURE_ERD,
    FIGURE_BASELINE,
    FIGURE_INCREASE,
    FIGURE_THROUGHPUT,
    FIGURE_TOTAL,
    FIGURE_INSTANCES,
    FIGURE_COST,
    FIGURE_SAVING,
    FIGURE_RATIO,
    FIGURE_CELLS,
    FIGURE_STEPS,
    FIGURE_MOVES,
    FIGURE_GREEDY,
    FIGURE_BEST,
    FIGURE_RETRIEVALS,
    FIGURE_SACRIFICES,
} FigureKind;

enum { FIGURE_AS_GIVEN = -1 };

typedef struct {
    FigureKind kind;
    int count;  /* of escorts for E[RD], or of cells for a design; 0 if none is given */
    int choice; /* a MoveRule or a ControllerKind, or FIGURE_AS_GIVEN */
} Figure;

typedef struct {
    double value;
    int decimals; /* as it is shown, and as an answer must match it */
    double ci95;  /* of a simulated figure; else 0 */
} Quantity;

/* Reads what stands between the braces. STATUS_INVALID says what would be right. */
Status figure_parse(const char *text, size_t length, Figure *figure, Error *error);

/* Fails if the scenario has no such figure, such as the E[RD] of an infeasible layout. */
Status figure_compute(const Scenario *scenario, Figure figure, Control *control, Quantity *quantity,
                      Error *error);

/* Appends `text` with every figure in braces computed; "{{" is a brace. With no `scenario` it
 * only checks the names, and `filled` may be NULL. */
Status figure_fill(const Scenario *scenario, const char *text, Control *control, Buffer *filled,
                   Error *error);

/* How lessons run a warehouse: with so few requests that the eye can follow each. */
SimSettings figure_sim_settings(const Layout *layout, ControllerKind controller);

/* The greedy or the proved best layout with `count` unidimensional cells, and its increase. */
Status figure_design(const Scenario *scenario, DesignMethod method, int count, Control *control,
                     Layout *layout, double *increase_pct, Error *error);

#endif
