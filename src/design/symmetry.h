/* The turns and reflections that map a layout onto itself. They leave its figures as they are. */
#ifndef UPBS_DESIGN_SYMMETRY_H
#define UPBS_DESIGN_SYMMETRY_H

#include "design/variant_evaluator.h"

/* A symmetry is a sum of these, applied in this order. Zero changes nothing. */
typedef enum {
    SYMMETRY_MIRROR_COLS = 1,
    SYMMETRY_MIRROR_ROWS = 2,
    SYMMETRY_TRANSPOSE = 4,
    SYMMETRY_COUNT = 8,
} Symmetry;

/* A bit for each symmetry. */
typedef unsigned Symmetries;

enum { ONLY_IDENTITY = 1 };

/* Those that keep the axes, the outputs, the demand, any marked escorts and the runs' times. */
Symmetries symmetry_find(const Layout *layout, EvaluateOptions options);

/* Where a cell goes, and what its axis becomes. */
Change symmetry_apply(const Layout *layout, Symmetry symmetry, Change change);

/* Those of `group` that leave `change` as it is. */
Symmetries symmetry_fixing(const Layout *layout, Symmetries group, Change change);

/* Orders changes by location and then axis. */
static inline int symmetry_key(Change change) {
    return change.cell * AXIS_NONE + change.axis;
}

/* The least key among the images of `change`, which changes share only if they are alike. */
int symmetry_class(const Layout *layout, Symmetries group, Change change);

#endif
