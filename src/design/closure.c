#include "config.h"

#include "design/closure.h"

#include <stdlib.h>

#include "upbs/base/alloc.h"

Adjacency adjacency_new(const Layout *floor) {
    const Adjacency adjacency = {
        alloc_array((size_t)layout_cell_count(floor), sizeof *adjacency.beside)};
    for (Cell cell = 0; cell < layout_cell_count(floor); cell++) {
        for (Direction way = EAST; way < DIRECTION_COUNT; way++) {
            adjacency.beside[cell][way] = layout_beside(floor, cell, way);
        }
    }
    return adjacency;
}

void adjacency_free(Adjacency *adjacency) {
    free(adjacency->beside);
}

Axis closure_implied_axis(const Layout *layout, Cell cell) {
    if (layout->axis[cell] != AXIS_BOTH) {
        return AXIS_BOTH;
    }
    if (layout_link(layout, cell, NORTH) == NO_CELL &&
        layout_link(layout, cell, SOUTH) == NO_CELL) {
        return AXIS_HORIZONTAL;
    }
    return layout_link(layout, cell, EAST) == NO_CELL && layout_link(layout, cell, WEST) == NO_CELL
               ? AXIS_VERTICAL
               : AXIS_BOTH;
}
