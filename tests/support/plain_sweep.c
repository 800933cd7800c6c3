#include "config.h"

#include "support/plain_sweep.h"

#include <stdlib.h>

#include "solve/graph/heap.h"
#include "upbs/base/alloc.h"

typedef struct {
    EvaluateOptions options;
    int cells;
    Cell (*links)[DIRECTION_COUNT];
    int *costs; /* by load and escort: one more than the cost to go, or 0 if not reached */
    int *queue; /* for steps */
    int queued;
    Heap heap; /* for times */
} PlainSweep;

static void reach(PlainSweep *search, Cell load, Cell escort, int cost) {
    const int state = load * search->cells + escort;
    if (search->costs[state] == 0 || cost < search->costs[state]) {
        search->costs[state] = cost;
        if (search->queue) {
            search->queue[search->queued++] = state;
        } else {
            heap_push(&search->heap, (HeapEntry){.key = cost, .item = state});
        }
    }
}

/* Finds where the escort stood before each run that led to `state`. */
static void undo_runs(PlainSweep *search, int state) {
    const MoveRule moves = search->options.moves;
    const Cell load_after = state / search->cells;
    const Cell escort_after = state % search->cells;
    for (Direction way = EAST; way < DIRECTION_COUNT; way++) {
        const int cost = search->costs[state] +
                         run_times_along(evaluate_options_run_costs(search->options), way);
        Cell load = load_after;
        Cell behind = escort_after;
        for (Cell cell; (cell = search->links[behind][way]) != NO_CELL; behind = cell) {
            if (cell == load_after) {
                if (moves == MOVES_TANDEM && behind != escort_after) {
                    break;
                }
                load = behind;
            }
            reach(search, load, cell, cost);
            if (moves == MOVES_SINGLE) {
                break;
            }
        }
    }
}

static Tally tally_load(const PlainSweep *search, const Layout *layout, Cell load) {
    const Content *marked = search->options.marked;
    Tally tally = {0};
    for (Cell escort = 0; escort < search->cells; escort++) {
        if (layout_is_storage(layout, load) && escort != load &&
            layout->axis[escort] != AXIS_NONE) {
            const int cost = search->costs[load * search->cells + escort];
            const bool counts = !marked || marked[escort] == CONTENT_ESCORT;
            tally_add(&tally, (Tally){counts ? max_int(cost - 1, 0) : 0, counts, cost == 0});
        }
    }
    return tally;
}

Tally plain_sweep_with(const Layout *layout, EvaluateOptions options, Tally *per_cell) {
    const size_t cells = (size_t)layout_cell_count(layout);
    PlainSweep search = {
        .options = options,
        .cells = (int)cells,
        .links = alloc_array(cells, sizeof *search.links),
        .costs = alloc_array(cells * cells, sizeof(int)),
        .queue = evaluate_options_timed(options) ? NULL : alloc_array(cells * cells, sizeof(int))};
    for (Cell cell = 0; cell < search.cells; cell++) {
        for (Direction direction = EAST; direction < DIRECTION_COUNT; direction++) {
            search.links[cell][direction] = layout_link(layout, cell, direction);
        }
        for (Cell escort = 0; layout->output[cell] && escort < search.cells; escort++) {
            if (escort != cell) {
                reach(&search, cell, escort, 1);
            }
        }
    }
    for (int next = 0; next < search.queued; next++) {
        undo_runs(&search, search.queue[next]);
    }
    while (search.heap.count > 0) {
        const HeapEntry entry = heap_pop(&search.heap);
        if (entry.key == search.costs[entry.item]) {
            undo_runs(&search, entry.item);
        }
    }
    Tally tally = {0};
    for (Cell load = 0; load < search.cells; load++) {
        const Tally part = tally_load(&search, layout, load);
        const int demand = layout_demand(layout, load);
        tally_add(&tally, (Tally){part.total * demand, part.instances * demand, part.unreachable});
        if (per_cell) {
            per_cell[load] = part;
        }
    }
    free(search.links);
    free(search.costs);
    free(search.queue);
    heap_free(&search.heap);
    return tally;
}

Tally plain_sweep(const Layout *layout, MoveRule moves, Tally *per_cell) {
    return plain_sweep_with(layout, (EvaluateOptions){.moves = moves}, per_cell);
}
