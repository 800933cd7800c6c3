#include "config.h"

#include "upbs/solve/se_trace.h"

#include <stdlib.h>

#include "solve/lp/se.h"
#include "solve/request.h"

Status se_trace_build(const Scenario *scenario, Control *control, SeTrace *trace, Error *error) {
    *trace = (SeTrace){0};
    bool finished = false;
    Status status = request_check(scenario, &finished, error);
    if (status != STATUS_OK || finished) {
        return status;
    }
    Engine engine = ENGINE_LP;
    status = engine_choose(engine, engine_needs_of(scenario), &engine, error);
    return status == STATUS_OK ? se_solve(scenario, control, trace, error) : status;
}

void se_trace_free(SeTrace *trace) {
    plan_free(&trace->plan);
    free(trace->terms);
    *trace = (SeTrace){0};
}

/* One row of the distance matrix needs only a breadth-first search, which suits any size. */
void se_trace_distances(const Layout *layout, MoveRule moves, Cell load, Cell escort, int *steps) {
    for (Cell cell = 0; cell < layout_cell_count(layout); cell++) {
        steps[cell] = SE_UNREACHABLE;
    }
    Cell queue[MAX_CELLS] = {escort};
    steps[escort] = 0;
    for (int head = 0, tail = 1; head < tail; head++) {
        const Cell from = queue[head];
        for (Direction way = EAST; way < DIRECTION_COUNT; way++) {
            Cell stop = layout_link(layout, from, way);
            while (stop != NO_CELL && stop != load) {
                if (steps[stop] == SE_UNREACHABLE) {
                    steps[stop] = steps[from] + 1;
                    queue[tail++] = stop;
                }
                stop = moves == MOVES_SINGLE ? NO_CELL : layout_link(layout, stop, way);
            }
        }
    }
}
