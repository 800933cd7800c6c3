#include "config.h"

#include "solve/search/planners/astar.h"

#include <stdlib.h>
#include <string.h>

#include "solve/graph/heap.h"
#include "solve/graph/state_table.h"
#include "solve/search/bounds/distance_bound.h"
#include "upbs/base/alloc.h"

/* A state is a sorted list of whatever is not an ordinary load: each its content and its cell. */
typedef uint16_t Piece;

enum { CELL_BITS = 12, NO_PARENT = -1 };

typedef struct {
    Cost cost;
    int parent;
    bool expanded;
} Node;

typedef struct Exact Exact;

/* Hears of each successor, which is in `child` and `runs`. False to hear of no more. */
typedef bool Visitor(Exact *exact, Cost step_cost);

struct Exact {
    Problem *problem;
    int piece_count;
    StateTable states;
    Heap open;
    bool out_of_memory;

    /* The expansion in hand. */
    Visitor *visit;
    int parent;
    int wanted;      /* the successor whose runs are being recovered */
    int wanted_runs; /* how many they are */
    int waiting;
    Piece before[MAX_CELLS];
    Piece after[MAX_CELLS]; /* in the order of `before` */
    Piece child[MAX_CELLS];
    int16_t occupant[MAX_CELLS]; /* one more than the index of a cell's piece; 0 for none */
    bool used[MAX_CELLS];        /* by a run of this step */
    Run runs[MAX_CELLS];
    int run_count;
};

static Piece piece_of(Content content, Cell cell) {
    return (Piece)(content == CONTENT_LOAD ? UINT16_MAX : (int)content << CELL_BITS | cell);
}

static Content content_of(Piece piece) {
    return (Content)(piece >> CELL_BITS);
}

static Cell cell_of(Piece piece) {
    return piece & (MAX_CELLS - 1);
}

/* What a piece has become when the step ends. */
static Piece settled_piece(const Problem *problem, Piece piece) {
    const Cell cell = cell_of(piece);
    if (content_of(piece) == CONTENT_LEAVING) {
        return piece_of(CONTENT_ESCORT, cell);
    }
    if (content_of(piece) != CONTENT_REQUESTED || !problem->scenario->layout.output[cell]) {
        return piece;
    }
    return piece_of(problem->retrieved, cell);
}

static void insert_sorted(Piece *pieces, int count, Piece piece) {
    for (; count > 0 && pieces[count - 1] > piece; count--) {
        pieces[count] = pieces[count - 1];
    }
    pieces[count] = piece;
}

static bool finish_step(Exact *exact, int moves) {
    const Scenario *scenario = exact->problem->scenario;
    for (int i = 0; i < exact->piece_count; i++) {
        insert_sorted(exact->child, i, settled_piece(exact->problem, exact->after[i]));
    }
    return exact->visit(exact,
                        cost_of_score((Score){1, exact->waiting, moves}, scenario->objective));
}

static bool choose_runs(Exact *exact, int first, int moves);

/* Tries each run that takes escort number `index` towards `way`. */
static bool try_direction(Exact *exact, int index, Direction way, int moves) {
    const Floor *floor = &exact->problem->floor;
    const Cell escort = cell_of(exact->before[index]);
    const int slot = exact->run_count++;
    Cell last = escort;
    bool more = true;
    for (bool goes_on = true; more && goes_on;) {
        const Cell cell = floor_link(floor, last, way);
        const int other = cell == NO_CELL ? -1 : exact->occupant[cell] - 1;
        if (cell == NO_CELL || exact->used[cell] ||
            (other >= 0 && content_of(exact->before[other]) != CONTENT_REQUESTED)) {
            break;
        }
        if (other >= 0) {
            exact->after[other] = piece_of(CONTENT_REQUESTED, last);
        }
        last = cell;
        exact->used[last] = true;
        exact->after[index] = piece_of(CONTENT_ESCORT, last);
        exact->runs[slot] = (Run){escort, last};
        moves++;
        more = exact->problem->scenario->rules.parallel ? choose_runs(exact, index + 1, moves)
                                                        : finish_step(exact, moves);
        goes_on = floor->moves == MOVES_BLOCK || (floor->moves == MOVES_TANDEM && other < 0);
    }
    for (; last != escort; last = floor_link(floor, last, direction_opposite(way))) {
        exact->used[last] = false;
        if (exact->occupant[last]) {
            exact->after[exact->occupant[last] - 1] = exact->before[exact->occupant[last] - 1];
        }
    }
    exact->after[index] = exact->before[index];
    exact->run_count--;
    return more;
}

/* Ends the step as it stands, and then adds each run of the escorts from `first` on. */
static bool choose_runs(Exact *exact, int first, int moves) {
    bool more = !exact->problem->scenario->rules.parallel || finish_step(exact, moves);
    for (int i = first; i < exact->piece_count && content_of(exact->before[i]) == CONTENT_ESCORT;
         i++) {
        for (Direction way = 0; more && way < DIRECTION_COUNT; way++) {
            more = try_direction(exact, i, way, moves);
        }
    }
    return more;
}

static bool expand(Exact *exact, int state, Visitor *visit) {
    exact->parent = state;
    exact->visit = visit;
    exact->waiting = 0;
    memcpy(exact->before, state_table_key(&exact->states, state), exact->states.key_size);
    memcpy(exact->after, exact->before, exact->states.key_size);
    int placed = 0;
    for (; placed < exact->piece_count && exact->before[placed] != UINT16_MAX; placed++) {
        exact->occupant[cell_of(exact->before[placed])] = (int16_t)(placed + 1);
        exact->waiting += content_of(exact->before[placed]) == CONTENT_REQUESTED;
    }
    const bool completed = choose_runs(exact, 0, 0);
    while (placed-- > 0) {
        exact->occupant[cell_of(exact->before[placed])] = 0;
    }
    return completed;
}

static Node *node_of(const Exact *exact, int state) {
    return state_table_value(&exact->states, state);
}

static Cost estimate_child(const Exact *exact) {
    Cell loads[MAX_CELLS];
    Cell escorts[MAX_CELLS];
    Pieces pieces = {loads, 0, escorts, 0};
    for (int i = 0; i < exact->piece_count; i++) {
        const Content content = content_of(exact->child[i]);
        if (content == CONTENT_REQUESTED) {
            loads[pieces.load_count++] = cell_of(exact->child[i]);
        } else if (content == CONTENT_ESCORT || content == CONTENT_LEAVING) {
            escorts[pieces.escort_count++] = cell_of(exact->child[i]);
        }
    }
    return bound_cost(exact->problem, pieces, NULL);
}

static bool open_child(Exact *exact, Cost step_cost) {
    Problem *problem = exact->problem;
    const Cost cost =
        step_cost + (exact->parent == NO_PARENT ? 0 : node_of(exact, exact->parent)->cost);
    const Cost rest = estimate_child(exact);
    if (cost + rest < problem->cost) {
        bool is_new = false;
        const int state = state_table_add(&exact->states, exact->child, &is_new);
        if (state == TABLE_FULL || exact->open.count / 2 > exact->states.limit) {
            exact->out_of_memory = true;
            return false;
        }
        if (is_new || cost < node_of(exact, state)->cost) {
            *node_of(exact, state) = (Node){.cost = cost, .parent = exact->parent};
            const int rank = (int)cost_min(cost_first(rest), INT32_MAX);
            heap_push(&exact->open, (HeapEntry){cost + rest, rank, state});
        }
    }
    return problem_spend(problem, 4 + (int64_t)exact->piece_count * (2 + exact->waiting) / 4);
}

/* Stops at the step that made the wanted state. */
static bool match_child(Exact *exact, Cost step_cost) {
    if (memcmp(exact->child, state_table_key(&exact->states, exact->wanted),
               exact->states.key_size) != 0 ||
        node_of(exact, exact->parent)->cost + step_cost > node_of(exact, exact->wanted)->cost) {
        return true;
    }
    exact->wanted_runs = exact->run_count;
    return false;
}

static void offer_path(Exact *exact, int goal) {
    int length = 0;
    for (int state = goal; state != NO_PARENT; state = node_of(exact, state)->parent) {
        length++;
    }
    int *path = alloc_array((size_t)length, sizeof *path);
    for (int state = goal, i = length; i-- > 0; state = node_of(exact, state)->parent) {
        path[i] = state;
    }
    Plan plan = {0};
    for (int i = 1; i < length; i++) {
        exact->wanted = path[i];
        expand(exact, path[i - 1], match_child);
        plan_add_step(&plan, exact->runs, exact->wanted_runs);
    }
    problem_offer(exact->problem, &plan);
    plan_free(&plan);
    free(path);
}

bool astar_fits(const Problem *problem) {
    enum { FEW_POSITIONS = 1 << 21 };
    const int cells = problem->floor.cells - layout_count_axis(&problem->layout, AXIS_NONE);
    double positions = 1;
    for (int i = 0; i < problem->escort_count + problem->load_count; i++) {
        positions *=
            (double)(cells - i) / (1 + (i < problem->escort_count ? i : i - problem->escort_count));
    }
    return positions <= FEW_POSITIONS;
}

static bool open_start(Exact *exact) {
    const Problem *problem = exact->problem;
    for (Cell cell = 0; cell < problem->floor.cells; cell++) {
        const Content content = problem->start.content[cell];
        if (content != CONTENT_LOAD && content != CONTENT_NOTHING) {
            insert_sorted(exact->child, exact->piece_count++, piece_of(content, cell));
        }
    }
    exact->states = state_table_new((size_t)exact->piece_count * sizeof(Piece), sizeof(Node),
                                    2 * sizeof(HeapEntry), problem->memory_cap);
    exact->parent = NO_PARENT;
    return open_child(exact, 0);
}

StageEnd astar_search(Problem *problem) {
    Exact *exact = alloc_array(1, sizeof *exact);
    exact->problem = problem;
    bool more = open_start(exact);
    while (more && exact->open.count > 0) {
        const HeapEntry entry = heap_pop(&exact->open);
        Node *node = node_of(exact, entry.item);
        if (entry.rank == 0) {
            offer_path(exact, entry.item);
            break;
        }
        if (!node->expanded) {
            node->expanded = true;
            problem_raise_bound(problem, cost_first(entry.key));
            more = expand(exact, entry.item, open_child);
        }
    }
    if (more) {
        problem_settle(problem);
    }
    const StageEnd end = more || exact->out_of_memory ? STAGE_DONE : STAGE_PAUSED;
    heap_free(&exact->open);
    state_table_free(&exact->states);
    free(exact);
    return end;
}
