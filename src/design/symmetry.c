#include "config.h"

#include "design/symmetry.h"

Change symmetry_apply(const Layout *layout, Symmetry symmetry, Change change) {
    int col = layout_col(layout, change.cell);
    int row = layout_row(layout, change.cell);
    col = symmetry & SYMMETRY_MIRROR_COLS ? layout->cols - 1 - col : col;
    row = symmetry & SYMMETRY_MIRROR_ROWS ? layout->rows - 1 - row : row;
    if (!(symmetry & SYMMETRY_TRANSPOSE)) {
        return (Change){layout_cell(layout, col, row), change.axis};
    }
    static const Axis turned[] = {AXIS_BOTH, AXIS_VERTICAL, AXIS_HORIZONTAL, AXIS_NONE};
    return (Change){col * layout->cols + row, turned[change.axis]};
}

static bool keeps(const Layout *layout, EvaluateOptions options, Symmetry symmetry) {
    bool same =
        !(symmetry & SYMMETRY_TRANSPOSE) ||
        (layout->cols == layout->rows && options.times.east_west == options.times.north_south);
    for (Cell cell = 0; same && cell < layout_cell_count(layout); cell++) {
        const Change image = symmetry_apply(layout, symmetry, (Change){cell, layout->axis[cell]});
        same = layout->axis[image.cell] == image.axis &&
               layout->output[image.cell] == layout->output[cell] &&
               layout_demand(layout, image.cell) == layout_demand(layout, cell) &&
               (!options.marked || (options.marked[image.cell] == CONTENT_ESCORT) ==
                                       (options.marked[cell] == CONTENT_ESCORT));
    }
    return same;
}

Symmetries symmetry_find(const Layout *layout, EvaluateOptions options) {
    Symmetries group = 0;
    for (Symmetry symmetry = 0; symmetry < SYMMETRY_COUNT; symmetry++) {
        group |= (Symmetries)keeps(layout, options, symmetry) << symmetry;
    }
    return group;
}

Symmetries symmetry_fixing(const Layout *layout, Symmetries group, Change change) {
    Symmetries fixing = ONLY_IDENTITY;
    for (Symmetry symmetry = 1; group >> symmetry; symmetry++) {
        if (group >> symmetry & 1 &&
            symmetry_key(symmetry_apply(layout, symmetry, change)) == symmetry_key(change)) {
            fixing |= 1U << symmetry;
        }
    }
    return fixing;
}

int symmetry_class(const Layout *layout, Symmetries group, Change change) {
    int least = symmetry_key(change);
    for (Symmetry symmetry = 1; group >> symmetry; symmetry++) {
        if (group >> symmetry & 1) {
            least = min_int(least, symmetry_key(symmetry_apply(layout, symmetry, change)));
        }
    }
    return least;
}
