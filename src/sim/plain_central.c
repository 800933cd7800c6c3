/* A plain policy: the oldest request takes a shortest way out, and the nearest escort clears it. */
#include "config.h"

#include <stdlib.h>

#include "upbs/base/alloc.h"
#include "upbs/sim/central.h"

static const char *const EFFORT_NAMES[] = {"good", "fast", "best"};
const Choices CENTRAL_EFFORT_CHOICES = {EFFORT_NAMES, COUNT_OF(EFFORT_NAMES)};

struct Central {
    Layout layout;
    bool input[MAX_CELLS];
    bool held_back[MAX_CELLS];
    Run run;
};

Central *central_new(const Scenario *scenario, int dwell, CentralEffort effort, uint64_t seed) {
    (void)dwell, (void)effort, (void)seed;
    Central *central = alloc_array(1, sizeof *central);
    const Layout *layout = &scenario->layout;
    central->layout = *layout;
    const bool *input = layout_count_inputs(layout) > 0 ? layout->input : layout->output;
    for (Cell cell = 0; cell < layout_cell_count(layout); cell++) {
        central->input[cell] = input[cell];
    }
    return central;
}

void central_free(Central *central) {
    free(central);
}

/* The nearest goal, with the way back from it in `parent`. */
static Cell search(const Layout *layout, Cell from, Cell barred, const bool *goal, Cell *parent) {
    Cell queue[MAX_CELLS] = {from};
    for (Cell cell = 0; cell < layout_cell_count(layout); cell++) {
        parent[cell] = cell == from || cell == barred ? cell : NO_CELL;
    }
    for (int i = 0, count = 1; i < count; i++) {
        if (goal[queue[i]]) {
            return queue[i];
        }
        for (Direction direction = 0; direction < DIRECTION_COUNT; direction++) {
            const Cell next = layout_link(layout, queue[i], direction);
            if (next != NO_CELL && parent[next] == NO_CELL) {
                parent[next] = queue[i];
                queue[count++] = next;
            }
        }
    }
    return NO_CELL;
}

CentralStep central_decide(Central *central, const CentralView *view) {
    const Layout *layout = &central->layout;
    CentralStep step = {&central->run, 0, central->held_back, false};
    bool empty[MAX_CELLS];
    Cell parent[MAX_CELLS];
    Cell load = NO_CELL;
    Cell wanted = NO_CELL;
    int escorts = 0;
    for (Cell cell = 0; cell < layout_cell_count(layout); cell++) {
        if (view->held[cell] > 0) {
            return step;
        }
        empty[cell] = view->content[cell] == CONTENT_ESCORT;
        escorts += empty[cell];
        wanted = central->input[cell] ? cell : wanted;
        if (view->content[cell] == CONTENT_REQUESTED &&
            (load == NO_CELL || view->requested_at[cell] < view->requested_at[load])) {
            load = cell;
        }
    }
    if (view->entering > 0 && escorts > 1) {
        load = NO_CELL;
    } else if (load != NO_CELL) {
        wanted = search(layout, load, NO_CELL, layout->output, parent);
        while (parent[wanted] != load) {
            wanted = parent[wanted];
        }
    } else {
        step.at_rest = true;
        return step;
    }
    const Cell escort = search(layout, wanted, load, empty, parent);
    if (escort != NO_CELL) {
        central->run = (Run){escort, escort == wanted ? load : parent[escort]};
        step.run_count = central->run.last != NO_CELL;
    }
    return step;
}
