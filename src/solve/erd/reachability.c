/* A load cuts its part of the floor into at most four sides, and escorts move freely within each.
 * A load with an escort on one side can step there and back, and meanwhile the escorts on its other
 * sides can change sides at will. So a *state* is a cell, a side, and how many escorts, at least
 * one, stand on that side. Every move can be undone, so one search from the outputs finds all the
 * states that have a plan. */
#include "config.h"

#include "solve/erd/reachability.h"

#include <stdlib.h>

#include "solve/graph/floor.h"
#include "upbs/base/alloc.h"

enum { STATES_PER_CHECK = 4096 };

typedef struct {
    int16_t cell;
    int16_t side;
    int16_t escorts;
} SideState;

/* The states of one side of one cell. */
typedef struct {
    int fewest;
    int most;
    int first;     /* the index of the state with the fewest escorts */
    int unreached; /* how many are */
} SideStates;

typedef struct {
    Floor floor;
    int away; /* how many cells hold no escort, the load's aside */
    SideStates (*sides)[DIRECTION_COUNT];
    bool *reached;
    SideState *stack;
    int stacked;
    int capacity;
} Reachability;

/* The cells that an escort could reach from `cell` if no load stood there. */
static int cells_around(const Reachability *search, Cell cell) {
    const int16_t *sizes = search->floor.sites[cell].side_size;
    return sizes[0] + sizes[1] + sizes[2] + sizes[3];
}

/* More escorts never hurt, so the worst case has as many as fit in other parts of the floor. */
static int escorts_around(const Reachability *search, Cell cell) {
    return max_int(cells_around(search, cell) - search->away, 0);
}

static int number_states(Reachability *search) {
    int count = 0;
    for (Cell cell = 0; cell < search->floor.cells; cell++) {
        const int escorts = escorts_around(search, cell);
        for (int side = 0; side < DIRECTION_COUNT; side++) {
            const int size = search->floor.sites[cell].side_size[side];
            const int fewest = max_int(escorts - (cells_around(search, cell) - size), 1);
            const int most = min_int(escorts, size);
            search->sides[cell][side] =
                (SideStates){fewest, most, count, max_int(most - fewest + 1, 0)};
            count += search->sides[cell][side].unreached;
        }
    }
    return count;
}

static void reach(Reachability *search, Cell cell, int side, int fewest, int most) {
    SideStates *states = &search->sides[cell][side];
    for (int escorts = max_int(fewest, states->fewest);
         states->unreached > 0 && escorts <= min_int(most, states->most); escorts++) {
        bool *reached = &search->reached[states->first + escorts - states->fewest];
        if (!*reached) {
            *reached = true;
            states->unreached--;
            search->stack = alloc_reserve(search->stack, &search->capacity, search->stacked + 1,
                                          sizeof(SideState));
            search->stack[search->stacked++] =
                (SideState){(int16_t)cell, (int16_t)side, (int16_t)escorts};
        }
    }
}

/* The load steps towards `way`. First it may send escorts on, to the sides beyond its new cell. */
static void step(Reachability *search, SideState state, Direction way) {
    const Cell next = floor_link(&search->floor, state.cell, way);
    const Site *site = &search->floor.sites[next];
    const int back = site->side[direction_opposite(way)];
    const int beyond = cells_around(search, next) - site->side_size[back];
    const int between = search->floor.sites[state.cell].side_size[state.side] - 1 - beyond;
    const int fewest = max_int(state.escorts - 1 - between, 0);
    const int most = min_int(state.escorts - 1, beyond);
    const int escorts = escorts_around(search, next);
    for (int side = 0; side < DIRECTION_COUNT; side++) {
        if (side == back) {
            reach(search, next, side, escorts - most, escorts - fewest);
        } else {
            reach(search, next, side, fewest - (beyond - site->side_size[side]), most);
        }
    }
}

static Status explore(Reachability *search, const Control *control, Error *error) {
    for (Cell cell = 0; cell < search->floor.cells; cell++) {
        for (int side = 0; search->floor.layout->output[cell] && side < DIRECTION_COUNT; side++) {
            reach(search, cell, side, 1, MAX_CELLS);
        }
    }
    Status status = STATUS_OK;
    for (int done = 1; search->stacked > 0 && status == STATUS_OK; done++) {
        const SideState state = search->stack[--search->stacked];
        const Site *site = &search->floor.sites[state.cell];
        for (Direction way = 0; way < DIRECTION_COUNT; way++) {
            if (site->link[way] != NO_CELL && site->side[way] == state.side) {
                step(search, state, way);
            }
        }
        status = done % STATES_PER_CHECK ? STATUS_OK : control_check(control, error);
    }
    return status;
}

Status reachability_find_trapped(const Layout *layout, int escorts, const Control *control,
                                 bool *trapped, Error *error) {
    const int cells = layout_cell_count(layout);
    Reachability search = {.floor = floor_build(layout, MOVES_SINGLE),
                           .away = layout_count_conveyors(layout) - 1 - escorts,
                           .sides = alloc_array((size_t)cells, sizeof *search.sides)};
    search.reached = alloc_array((size_t)number_states(&search), sizeof(bool));
    const Status status = explore(&search, control, error);
    for (Cell cell = 0; cell < cells; cell++) {
        bool is_stuck = escorts_around(&search, cell) == 0;
        for (int side = 0; side < DIRECTION_COUNT; side++) {
            is_stuck |= search.sides[cell][side].unreached > 0;
        }
        trapped[cell] = is_stuck && layout_is_storage(layout, cell);
    }
    floor_free(&search.floor);
    free(search.sides);
    free(search.reached);
    free(search.stack);
    return status;
}
