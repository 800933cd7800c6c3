#include "config.h"

#include "upbs/design/whatif.h"

#include <stdlib.h>
#include <string.h>

#include "design/variant_evaluator.h"
#include "upbs/base/alloc.h"

static void find_best(const Layout *layout, WhatIf *whatif) {
    int64_t least = NO_TOTAL;
    for (Cell cell = 0; cell < layout_cell_count(layout); cell++) {
        for (Axis axis = AXIS_HORIZONTAL; axis != AXIS_NONE; axis++) {
            const int64_t total = variant_evaluator_total(whatif->changed[cell][axis]);
            if (layout->axis[cell] == AXIS_BOTH && total < least) {
                least = total;
                whatif->best_cell = cell;
                whatif->best_axis = axis;
            }
        }
    }
}

Status whatif_compute(const Layout *layout, MoveRule moves, Control *control, WhatIf *whatif,
                      Error *error) {
    const size_t cells = (size_t)layout_cell_count(layout);
    Change *changes = alloc_array(2 * cells + 1, sizeof *changes);
    int count = 0;
    changes[count++] = (Change){0, layout->axis[0]}; /* no change: the layout as it stands */
    for (Cell cell = 0; cell < (int)cells; cell++) {
        for (Axis axis = AXIS_BOTH; axis < AXIS_NONE && layout->axis[cell] != AXIS_NONE; axis++) {
            if (axis != layout->axis[cell]) {
                changes[count++] = (Change){cell, axis};
            }
        }
    }

    Tally *tallies = alloc_array((size_t)count, sizeof *tallies);
    VariantEvaluator *evaluator =
        variant_evaluator_new(layout, &(DesignRequest){.moves = moves}, control);
    const bool done = variant_evaluator_changes(evaluator, layout->axis, changes, count,
                                                "trying each cell", tallies);
    if (done) {
        memset(whatif, 0, sizeof *whatif);
        whatif->present = tallies[0];
        whatif->best_cell = NO_CELL;
        for (int i = 1; i < count; i++) {
            Tally *by_axis = whatif->changed[changes[i].cell];
            by_axis[changes[i].axis] = tallies[i];
            by_axis[layout->axis[changes[i].cell]] = whatif->present;
        }
        find_best(layout, whatif);
    }
    variant_evaluator_free(evaluator);
    free(tallies);
    free(changes);
    return done ? STATUS_OK : control_check(control, error);
}
