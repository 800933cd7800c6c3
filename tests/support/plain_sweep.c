#include "config.h"

#include "support/plain_sweep.h"

#include <stdlib.h>

#include "upbs/base/alloc.h"

typedef struct {
    int16_t load;
    int16_t escort;
} Pair;

typedef struct {
    MoveRule moves;
    int cells;
    Cell (*links)[DIRECTION_COUNT];
    int *steps; /* by load and escort: one more than the steps to go, or 0 if not reached */
    Pair *queue;
    int queued;
} Search;

static void reach(Search *search, Cell load, Cell escort, int steps) {
    int *known = &search->steps[load * search->cells + escort];
    if (*known == 0) {
        *known = steps;
        search->queue[search->queued++] = (Pair){(int16_t)load, (int16_t)escort};
    }
}

/* Finds where the escort stood before a run that slid its loads in `direction`. */
static void undo_runs(Search *search, Pair after, Direction direction) {
    const int steps = search->steps[after.load * search->cells + after.escort] + 1;
    Cell load = after.load;
    Cell behind = after.escort;
    for (Cell cell; (cell = search->links[behind][direction]) != NO_CELL; behind = cell) {
        if (cell == after.load) {
            if (search->moves == MOVES_TANDEM && behind != after.escort) {
                return;
            }
            load = behind;
        }
        reach(search, load, cell, steps);
        if (search->moves == MOVES_SINGLE) {
            return;
        }
    }
}

static Tally tally_load(const Search *search, const Layout *layout, Cell load) {
    Tally tally = {0};
    for (Cell escort = 0; escort < search->cells; escort++) {
        if (layout_is_storage(layout, load) && escort != load &&
            layout->axis[escort] != AXIS_NONE) {
            const int steps = search->steps[load * search->cells + escort];
            tally.instances++;
            tally.unreachable += steps == 0;
            tally.total += max_int(steps - 1, 0);
        }
    }
    return tally;
}

Tally plain_sweep(const Layout *layout, MoveRule moves, Tally *per_cell) {
    const size_t cells = (size_t)layout_cell_count(layout);
    Search search = {.moves = moves,
                     .cells = (int)cells,
                     .links = alloc_array(cells, sizeof *search.links),
                     .steps = alloc_array(cells * cells, sizeof *search.steps),
                     .queue = alloc_array(cells * cells, sizeof *search.queue)};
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
        for (Direction direction = EAST; direction < DIRECTION_COUNT; direction++) {
            undo_runs(&search, search.queue[next], direction);
        }
    }
    Tally tally = {0};
    for (Cell load = 0; load < search.cells; load++) {
        const Tally part = tally_load(&search, layout, load);
        tally_add(&tally, part);
        if (per_cell) {
            per_cell[load] = part;
        }
    }
    free(search.links);
    free(search.steps);
    free(search.queue);
    return tally;
}
