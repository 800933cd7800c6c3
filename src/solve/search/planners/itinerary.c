#include "config.h"

#include "solve/search/planners/itinerary.h"

#include <stdlib.h>
#include <string.h>

#include "upbs/base/alloc.h"

/* Three of them add up within an int. */
enum { BLOCKED = 1 << 29 };

size_t itinerary_bytes(const Problem *problem, int escort_count, int capacity) {
    return (size_t)capacity * (size_t)problem->floor.cells *
           ((size_t)escort_count + 1 + sizeof(int));
}

Itinerary itinerary_new(Problem *problem, Cell load, const Cell *escorts, int count, int capacity) {
    enum { DEAR = 256 };
    const size_t slots = (size_t)capacity * (size_t)problem->floor.cells;
    const bool by_moves = problem->scenario->objective == OBJECTIVE_MOVES;
    Itinerary itinerary = {
        .problem = problem,
        .escort_count = count,
        .capacity = capacity,
        .beats = alloc_array((size_t)capacity, sizeof(Beat)),
        .paths = alloc_array((size_t)capacity * (size_t)count, sizeof(int16_t)),
        .barred = alloc_array(slots * (size_t)count, sizeof(bool)),
        .crowd = alloc_array(slots, sizeof(uint8_t)),
        .costs = alloc_array(slots, sizeof(int)),
        .tolls = alloc_array((size_t)problem->floor.cells, sizeof(int)),
        .run_price = problem_overlaps(problem) ? 0 : (by_moves ? 1 : DEAR),
        .move_price = by_moves ? DEAR : 1,
        .clash_price = problem_overlaps(problem) ? DEAR / 8 : DEAR / 32,
    };
    itinerary.beats[0] = (Beat){.load = load, .pusher = NO_PUSHER};
    for (int i = 0; i < count; i++) {
        itinerary.paths[i] = (int16_t)escorts[i];
    }
    return itinerary;
}

void itinerary_free(Itinerary *itinerary) {
    free(itinerary->beats);
    free(itinerary->paths);
    free(itinerary->barred);
    free(itinerary->crowd);
    free(itinerary->costs);
    free(itinerary->tolls);
}

void itinerary_add_push(Itinerary *itinerary, int delay, int pusher, Direction way) {
    const Cell load = itinerary->beats[itinerary->last].load;
    for (; delay > 0; delay--) {
        const int beat = ++itinerary->last;
        itinerary->beats[beat] = (Beat){.load = load, .pusher = NO_PUSHER};
        memcpy(itinerary_cells(itinerary, beat), itinerary_cells(itinerary, beat - 1),
               (size_t)itinerary->escort_count * sizeof(int16_t));
    }
    itinerary->beats[itinerary->last] =
        (Beat){floor_link(&itinerary->problem->floor, load, way), pusher, way};
}

bool *itinerary_bar(const Itinerary *itinerary, int escort, int beat, Cell cell) {
    const size_t row = (size_t)escort * (size_t)itinerary->capacity + (size_t)beat;
    return &itinerary->barred[row * (size_t)itinerary->problem->floor.cells + (size_t)cell];
}

/* An escort that stands still makes a run of no length. */
static Run run_of(const Itinerary *itinerary, int beat, int escort) {
    return (Run){itinerary_cells(itinerary, beat - 1)[escort],
                 itinerary_cells(itinerary, beat)[escort]};
}

/* The cells that a run uses, from `first` to `last` by `stride`. */
typedef struct {
    Cell first;
    Cell last;
    int stride;
} RunCells;

static RunCells cells_of_run(const Floor *floor, Run run) {
    const bool level = floor->sites[run.escort].row == floor->sites[run.last].row;
    return (RunCells){min_int(run.escort, run.last), max_int(run.escort, run.last),
                      level ? 1 : floor->layout->cols};
}

static void count_crowd(Itinerary *itinerary, int without) {
    const Floor *floor = &itinerary->problem->floor;
    memset(itinerary->crowd, 0, (size_t)(itinerary->last + 1) * (size_t)floor->cells);
    for (int beat = 1; beat <= itinerary->last; beat++) {
        for (int escort = 0; escort < itinerary->escort_count; escort++) {
            const RunCells span = cells_of_run(floor, run_of(itinerary, beat, escort));
            for (Cell cell = span.first; escort != without && cell <= span.last;
                 cell += span.stride) {
                itinerary->crowd[beat * floor->cells + cell] = 1;
            }
        }
    }
}

/* What it costs `escort` to use each cell in a beat. */
static void fill_tolls(const Itinerary *itinerary, int escort, int beat, int *tolls) {
    const int cells = itinerary->problem->floor.cells;
    const bool *barred = itinerary_bar(itinerary, escort, beat, 0);
    const uint8_t *crowd = &itinerary->crowd[beat * cells];
    const int price = itinerary->clash_price;
    for (Cell cell = 0; cell < cells; cell++) {
        tolls[cell] = barred[cell] * BLOCKED + crowd[cell] * price;
    }
    if (itinerary->beats[beat].pusher != escort) {
        tolls[itinerary->beats[beat - 1].load] = BLOCKED;
        tolls[itinerary->beats[beat].load] = BLOCKED;
    }
}

typedef struct {
    int cost;
    Cell from;
} CheapestRun;

/* The cheapest run to `cell` that starts in the direction `way`, more than `skip` cells off. */
static CheapestRun best_run(const Itinerary *itinerary, const int *before, const int *tolls,
                            Cell cell, Direction way, int skip) {
    const Floor *floor = &itinerary->problem->floor;
    CheapestRun best = {BLOCKED, NO_CELL};
    int price = itinerary->run_price + tolls[cell];
    for (Cell from = floor_link(floor, cell, way); from != NO_CELL && price < BLOCKED;
         from = floor->moves == MOVES_SINGLE ? NO_CELL : floor_link(floor, from, way)) {
        price += itinerary->move_price + tolls[from];
        if (skip-- <= 0 && before[from] + price < best.cost) {
            best = (CheapestRun){before[from] + price, from};
        }
    }
    return best;
}

/* The cheapest way for `escort` to end a beat on `cell`. */
static CheapestRun best_arrival(const Itinerary *itinerary, int escort, int beat, const int *tolls,
                                Cell cell) {
    const Floor *floor = &itinerary->problem->floor;
    const int *before = &itinerary->costs[(beat - 1) * floor->cells];
    const Beat *now = &itinerary->beats[beat];
    if (now->pusher == escort) {
        const int behind = floor_blocks(floor, cell, itinerary->beats[beat - 1].load);
        return best_run(itinerary, before, tolls, cell, now->way, behind);
    }
    CheapestRun best = {before[cell] + tolls[cell], cell};
    for (Direction way = 0; way < DIRECTION_COUNT; way++) {
        const CheapestRun arrival = best_run(itinerary, before, tolls, cell, way, 0);
        best = arrival.cost < best.cost ? arrival : best;
    }
    return best;
}

/* Does for all cells at once what best_run does for one. */
static void sweep_runs(const Itinerary *itinerary, const int *before, const int *tolls,
                       Direction way, int *after) {
    const Floor *floor = &itinerary->problem->floor;
    const int order = way == WEST || way == SOUTH ? 1 : -1;
    const int stop = floor->moves == MOVES_SINGLE ? BLOCKED : 0;
    const int run_price = itinerary->run_price;
    const int move_price = itinerary->move_price;
    int leaving[MAX_CELLS]; /* the cost of a run that goes on from each cell */
    Cell cell = order > 0 ? 0 : floor->cells - 1;
    for (int left = floor->cells; left > 0; left--, cell += order) {
        const Cell from = floor_link(floor, cell, way);
        const int entering =
            from == NO_CELL ? BLOCKED : min_int(leaving[from] + move_price + tolls[cell], BLOCKED);
        after[cell] = min_int(after[cell], entering);
        leaving[cell] = min_int(entering + stop, before[cell] + run_price + tolls[cell]);
    }
}

static void fill_costs(Itinerary *itinerary, int escort, int beat) {
    const Floor *floor = &itinerary->problem->floor;
    const Beat *now = &itinerary->beats[beat];
    int *after = &itinerary->costs[beat * floor->cells];
    const int *before = after - floor->cells;
    int *tolls = itinerary->tolls;
    fill_tolls(itinerary, escort, beat, tolls);
    for (Cell cell = 0; cell < floor->cells; cell++) {
        after[cell] =
            now->pusher == escort ? BLOCKED : min_int(before[cell] + tolls[cell], BLOCKED);
    }
    if (now->pusher != escort) {
        for (Direction way = 0; way < DIRECTION_COUNT; way++) {
            sweep_runs(itinerary, before, tolls, way, after);
        }
        return;
    }
    const Direction back = direction_opposite(now->way);
    for (Cell cell = itinerary->beats[beat - 1].load; cell != NO_CELL;
         cell = floor->moves == MOVES_BLOCK ? floor_link(floor, cell, back) : NO_CELL) {
        after[cell] = best_arrival(itinerary, escort, beat, tolls, cell).cost;
    }
}

int itinerary_route(Itinerary *itinerary, int escort) {
    const Floor *floor = &itinerary->problem->floor;
    itinerary->problem->work += itinerary->last * floor->cells / 3;
    count_crowd(itinerary, escort);
    for (Cell cell = 0; cell < floor->cells; cell++) {
        itinerary->costs[cell] = cell == itinerary->paths[escort] ? 0 : BLOCKED;
    }
    for (int beat = 1; beat <= itinerary->last; beat++) {
        fill_costs(itinerary, escort, beat);
    }
    const int *ends = &itinerary->costs[itinerary->last * floor->cells];
    Cell cell = 0;
    for (Cell other = 1; other < floor->cells; other++) {
        cell = ends[other] < ends[cell] ? other : cell;
    }
    if (ends[cell] >= BLOCKED) {
        return -1;
    }
    int meetings = 0;
    for (int beat = itinerary->last; beat > 0; beat--) {
        int *tolls = itinerary->tolls;
        fill_tolls(itinerary, escort, beat, tolls);
        itinerary_cells(itinerary, beat)[escort] = (int16_t)cell;
        const Cell from = best_arrival(itinerary, escort, beat, tolls, cell).from;
        const RunCells span = cells_of_run(floor, (Run){from, cell});
        for (cell = span.first; cell <= span.last; cell += span.stride) {
            meetings += itinerary->crowd[beat * floor->cells + cell];
        }
        cell = from;
    }
    return meetings;
}

int itinerary_clashes(const Itinerary *itinerary, Clash *clashes, int most) {
    const Floor *floor = &itinerary->problem->floor;
    int users[MAX_CELLS]; /* the last beat and escort to use each cell, as one number */
    memset(users, 0, (size_t)floor->cells * sizeof *users);
    int count = 0;
    for (int beat = 1; beat <= itinerary->last; beat++) {
        for (int escort = 0; escort < itinerary->escort_count && count < most; escort++) {
            const RunCells span = cells_of_run(floor, run_of(itinerary, beat, escort));
            bool clashed = false;
            for (Cell cell = span.first; cell <= span.last; cell += span.stride) {
                if (users[cell] / MAX_CELLS == beat && !clashed) {
                    clashes[count++] = (Clash){beat, cell, {users[cell] % MAX_CELLS, escort}};
                    clashed = true;
                }
                users[cell] = beat * MAX_CELLS + escort;
            }
        }
    }
    return count;
}

Score itinerary_score(const Itinerary *itinerary) {
    int runs = 0;
    int moves = 0;
    for (int beat = 1; beat <= itinerary->last; beat++) {
        for (int escort = 0; escort < itinerary->escort_count; escort++) {
            const Run run = run_of(itinerary, beat, escort);
            runs += run.escort != run.last;
            moves += floor_blocks(&itinerary->problem->floor, run.escort, run.last);
        }
    }
    const int steps = itinerary->problem->scenario->rules.parallel ? itinerary->last : runs;
    return (Score){steps, steps, moves, 0};
}

void itinerary_offer(const Itinerary *itinerary) {
    Plan plan = {0};
    for (int beat = 1; beat <= itinerary->last; beat++) {
        Run runs[MAX_CELLS];
        int count = 0;
        /* The push comes last, so that the plan ends with the retrieval. */
        for (int i = 1; i <= itinerary->escort_count; i++) {
            const int escort = (itinerary->beats[beat].pusher + i) % itinerary->escort_count;
            runs[count] = run_of(itinerary, beat, escort);
            count += runs[count].escort != runs[count].last;
        }
        const int per_step = itinerary->problem->scenario->rules.parallel ? count : 1;
        for (int first = 0; first < count; first += per_step) {
            plan_add_step(&plan, runs + first, per_step);
        }
    }
    problem_offer(itinerary->problem, &plan);
    plan_free(&plan);
}
