/* Iterative deepening over pushes, with a table of the bounds learnt for each state. */
#include "config.h"

#include "solve/search/bounds/joint_search.h"

#include <stdlib.h>
#include <string.h>

#include "solve/graph/state_table.h"
#include "solve/search/bounds/line_shares.h"
#include "upbs/base/alloc.h"

enum { MOST_LOADS = 8, MOST_PIECES = 40, SPARE_GHOSTS = 8, MOST_DEPTH = 512, NO_GHOST = -1 };
enum { MOST_GHOSTS = MOST_PIECES + SPARE_GHOSTS };

/* A ghost is the cell where it started or last pushed, and these. */
enum {
    CELL_MASK = MAX_CELLS - 1,
    GOES_ON = 1 << 12, /* under block: that run may have taken it further back */
    WAY_SHIFT = 13,    /* the way of that push, if so */
    SHADOW_SHIFT = 15, /* a bit for each load that has been in line with it, on one side, since */
    ELSEWHERE = 1 << (SHADOW_SHIFT + MOST_LOADS), /* by itself: anywhere beyond the divide */
};

typedef struct {
    int16_t loads[MOST_LOADS];   /* NO_CELL once retrieved */
    int32_t ghosts[MOST_GHOSTS]; /* sorted */
    int ghost_count;
    bool must_cross; /* a load has yet to enter the divide */
} JointState;

struct JointSearch {
    Problem *problem;
    const Floor *floor;
    MoveRule moves;
    JointScope scope;
    GridLine divide;
    int side; /* the sign of its loads' offsets from the divide, or 0 if it has them all */
    int load_count;
    int ghost_room;           /* the most that a state can hold */
    int *shared_to_go;        /* under block, as line_shares_to_go gives it */
    const Clearing *clearing; /* under single */
    JointState start;
    StateTable known; /* each state's least cost to go */
    bool interrupted; /* the last answer is void: work or memory ran out */
    bool exhausted;   /* memory did */
};

/* One run: it moves `count` requested loads towards `way`, the foremost first. */
typedef struct {
    Direction way;
    int count;
    int loads[MOST_LOADS];
    int room; /* the cells ahead of the foremost, up to a requested load or the end of the line */
    int waiting; /* loads, before it */
} JointPush;

bool joint_search_takes(const Problem *problem) {
    return !problem_overlaps(problem) && problem->scenario->objective != OBJECTIVE_SECONDS &&
           problem->load_count > 1 && problem->load_count <= MOST_LOADS &&
           problem->escort_count + problem->load_count <= MOST_PIECES;
}

MoveRule joint_search_moves(const Problem *problem) {
    return problem->scenario->objective == OBJECTIVE_MOVES ? MOVES_SINGLE : problem->floor.moves;
}

static void add_ghost(JointState *state, int ghost) {
    int at = state->ghost_count++;
    for (; at > 0 && state->ghosts[at - 1] < ghost; at--) {
        state->ghosts[at] = state->ghosts[at - 1];
    }
    state->ghosts[at] = ghost;
}

static Direction way_of(int ghost) {
    return (Direction)(ghost >> WAY_SHIFT & 3);
}

static int shadow_of(int load) {
    return 1 << (SHADOW_SHIFT + load);
}

/* Whether `load`, which may be NO_CELL, is in line with every cell where the ghost may be. */
static bool is_in_line(const Floor *floor, int ghost, Cell load) {
    return load != NO_CELL && floor_in_line(floor, ghost & CELL_MASK, load) &&
           (!(ghost & GOES_ON) || floor_offset(floor, load, ghost & CELL_MASK, way_of(ghost)) != 0);
}

/* Adds a ghost whose escort is there now. */
static void place_ghost(const JointSearch *search, JointState *state, int ghost) {
    for (int load = 0; load < search->load_count && search->scope != JOINT_COARSE; load++) {
        ghost |= is_in_line(search->floor, ghost, state->loads[load]) ? shadow_of(load) : 0;
    }
    add_ghost(state, ghost);
}

/* How far a cell is from the divide towards the search's side; 0 if it has no side. */
static int depth_of(const JointSearch *search, Cell cell) {
    return search->side * grid_line_offset(search->floor, search->divide, cell);
}

/* A load of the other side that will leave an escort is a ghost over there from the start. */
static void place_pieces(JointSearch *search) {
    const Problem *problem = search->problem;
    for (int i = 0; i < problem->load_count; i++) {
        if (depth_of(search, problem->loads[i]) >= 0) {
            search->start.loads[search->load_count++] = (int16_t)problem->loads[i];
        } else if (problem->scenario->rules.after == AFTER_LEAVE) {
            add_ghost(&search->start, ELSEWHERE);
        }
    }
    for (int i = 0; i < problem->escort_count; i++) {
        if (depth_of(search, problem->escorts[i]) >= 0) {
            place_ghost(search, &search->start, problem->escorts[i]);
        } else {
            add_ghost(&search->start, ELSEWHERE);
        }
    }
    search->start.must_cross = search->scope == JOINT_CROSSING;
}

/* Without shadows, a ghost needs two bytes. */
static int ghost_bytes(const JointSearch *search) {
    return search->scope == JOINT_COARSE ? 2 : 3;
}

JointSearch *joint_search_new(Problem *problem, const Clearing *clearing, JointScope scope,
                              GridLine divide, size_t memory_cap) {
    JointSearch *search = alloc_array(1, sizeof *search);
    search->problem = problem;
    search->floor = &problem->floor;
    search->moves = joint_search_moves(problem);
    search->scope = scope;
    search->divide = divide;
    search->side = (scope == JOINT_HIGH_SIDE) - (scope == JOINT_LOW_SIDE);
    search->clearing = clearing;
    search->ghost_room =
        problem->escort_count + problem->load_count + (scope == JOINT_COARSE ? SPARE_GHOSTS : 0);
    place_pieces(search);
    if (search->moves == MOVES_BLOCK) {
        search->shared_to_go = line_shares_to_go(problem, problem->loads, problem->load_count);
    }
    const int key_size = 1 + 2 * search->load_count + ghost_bytes(search) * search->ghost_room;
    search->known = state_table_new((size_t)key_size, sizeof(int), 0, memory_cap);
    return search;
}

/* The state's number in the table, whose room limits the search, so the key is packed tight. */
static int add_state(JointSearch *search, const JointState *state, bool *is_new) {
    uint8_t key[sizeof *state] = {(uint8_t)(2 * state->ghost_count + state->must_cross)};
    size_t size = (size_t)search->load_count * sizeof *state->loads;
    memcpy(key + 1, state->loads, size);
    for (int byte = 0; byte < ghost_bytes(search); byte++) {
        for (int g = 0; g < state->ghost_count; g++) {
            key[++size] = (uint8_t)(state->ghosts[g] >> 8 * byte);
        }
    }
    return state_table_add(&search->known, key, is_new);
}

void joint_search_free(JointSearch *search) {
    if (search) {
        state_table_free(&search->known);
        free(search->shared_to_go);
        free(search);
    }
}

static bool counts_flowtime(const JointSearch *search) {
    return search->problem->scenario->objective == OBJECTIVE_FLOWTIME;
}

/* What the pushes alone will cost. */
static int estimate(const JointSearch *search, const int16_t *loads) {
    int levels = 0;
    int farthest = 0;
    int shared = 0;
    int queued = 0; /* under flowtime, what the loads wait for one another's pushes */
    for (int i = 0; i < search->load_count; i++) {
        if (loads[i] == NO_CELL) {
            continue;
        }
        const int level = floor_level(search->floor, loads[i]);
        levels += level;
        farthest = max_int(farthest, level);
        shared +=
            search->shared_to_go ? search->shared_to_go[i * search->floor->cells + loads[i]] : 0;
        for (int other = 0; other < i && counts_flowtime(search); other++) {
            queued += loads[other] == NO_CELL
                          ? 0
                          : min_int(level, floor_level(search->floor, loads[other]));
        }
    }
    if (search->moves != MOVES_BLOCK) {
        return levels + queued;
    }
    const int last = max_int(farthest, (shared + LINE_PRICE - 1) / LINE_PRICE);
    return counts_flowtime(search) ? levels - farthest + last : last;
}

/* What it will cost beyond that to bring ghosts to the loads. */
static int estimate_clearing(const JointSearch *search, const JointState *state) {
    if (!search->clearing) {
        return 0;
    }
    Cell loads[MOST_LOADS];
    Cell escorts[MOST_GHOSTS];
    Pieces pieces = {.loads = loads, .escorts = escorts};
    for (int i = 0; i < search->load_count; i++) {
        if (state->loads[i] != NO_CELL) {
            loads[pieces.load_count++] = state->loads[i];
        }
    }
    for (int g = 0; g < state->ghost_count; g++) {
        if (state->ghosts[g] != ELSEWHERE) {
            escorts[pieces.escort_count++] = state->ghosts[g] & CELL_MASK;
        }
    }
    return clearing_moves(search->clearing, pieces, state->must_cross ? &search->divide : NULL);
}

/* The runs that `ghost` makes before it can begin the push of the load on `cell`. */
static int approach(const JointSearch *search, int ghost, Cell cell, const JointPush *push) {
    const Direction left = (push->way + 1) % DIRECTION_COUNT;
    const int ahead = floor_offset(search->floor, cell, ghost & CELL_MASK, push->way);
    const int aside = floor_offset(search->floor, cell, ghost & CELL_MASK, left);
    const bool goes_round = ghost & shadow_of(push->loads[0]) && aside == 0 && ahead < 0;
    if (search->moves == MOVES_SINGLE) {
        return abs(aside) + abs(ahead - 1) + 2 * goes_round;
    }
    /* A ghost goes on against the way of its push. */
    const int free_way = ghost & GOES_ON ? (int)direction_opposite(way_of(ghost)) : -1;
    const Direction along = ahead < 1 ? push->way : direction_opposite(push->way);
    const Direction across = aside < 0 ? left : direction_opposite(left);
    return goes_round ? 3
                      : ((ahead < 1 || ahead > push->room) && free_way != (int)along) +
                            (aside != 0 && free_way != (int)across);
}

/* Moves the loads alone. */
static void move_loads(const JointSearch *search, const JointPush *push, int16_t *loads) {
    for (int i = 0; i < push->count; i++) {
        const Cell to = floor_link(search->floor, loads[push->loads[i]], push->way);
        loads[push->loads[i]] = (int16_t)(floor_level(search->floor, to) == 0 ? NO_CELL : to);
    }
}

/* Gives `next` its ghosts. If `pusher` is NO_GHOST, it has one more. */
static void move_ghosts(const JointSearch *search, const JointState *state, const JointPush *push,
                        int pusher, JointState *next) {
    next->ghost_count = 0;
    for (int g = 0; g < state->ghost_count; g++) {
        if (g == pusher) {
            continue;
        }
        int ghost = state->ghosts[g];
        for (int i = 0; i < push->count; i++) {
            const int shadow = shadow_of(push->loads[i]);
            if (ghost & shadow && !is_in_line(search->floor, ghost, next->loads[push->loads[i]])) {
                ghost &= ~shadow;
            }
        }
        add_ghost(next, ghost);
    }
    const int goes_on = search->moves == MOVES_BLOCK ? GOES_ON | (int)push->way << WAY_SHIFT : 0;
    place_ghost(search, next, state->loads[push->loads[push->count - 1]] | goes_on);
    for (int i = 0; i < push->count && search->problem->scenario->rules.after == AFTER_LEAVE; i++) {
        if (next->loads[push->loads[i]] == NO_CELL) {
            place_ghost(search, next,
                        floor_link(search->floor, state->loads[push->loads[i]], push->way));
        }
    }
}

static int load_on(const JointSearch *search, const JointState *state, Cell cell) {
    int load = search->load_count - 1;
    while (load >= 0 && state->loads[load] != cell) {
        load--;
    }
    return load;
}

static int probe(JointSearch *search, const JointState *state, int depth, int budget);

static int loads_waiting(const JointSearch *search, const JointState *state) {
    int waiting = 0;
    for (int load = 0; load < search->load_count; load++) {
        waiting += state->loads[load] != NO_CELL;
    }
    return waiting;
}

/* The runs that bring ghost `g`, or a new one for NO_GHOST, to the push. Negative if that choice is
 * not open, or no better than another. */
static int runs_for(const JointSearch *search, const JointState *state, const JointPush *push,
                    int g) {
    const bool may_add =
        search->scope == JOINT_COARSE && state->ghost_count + push->waiting < search->ghost_room;
    if (g == NO_GHOST) {
        return may_add ? 1 : -1;
    }
    const int ghost = state->ghosts[g];
    if (g > 0 && ghost == state->ghosts[g - 1]) {
        return -1;
    }
    const Cell cell = state->loads[push->loads[0]];
    const int runs = ghost == ELSEWHERE ? FAR : approach(search, ghost, cell, push);
    if (search->side != 0 && (ghost == ELSEWHERE || state->ghosts[0] != ELSEWHERE)) {
        /* Any escort may have gone over to the other side's loads, at their expense. */
        return min_int(runs, 1 + depth_of(search, floor_link(search->floor, cell, push->way)));
    }
    return may_add && runs > 0 ? -1 : runs;
}

/* Tries the push with each ghost. */
static int probe_push(JointSearch *search, const JointState *state, const JointPush *push,
                      int depth, int budget) {
    const int price = counts_flowtime(search) ? push->waiting : 1; /* of a run */
    const Cell to = floor_link(search->floor, state->loads[push->loads[0]], push->way);
    const bool crosses = grid_line_offset(search->floor, search->divide, to) == 0;
    JointState next;
    memcpy(next.loads, state->loads, sizeof next.loads);
    move_loads(search, push, next.loads);
    next.must_cross = state->must_cross && !crosses;
    int rest = estimate(search, next.loads);
    search->problem->work++;
    if ((crosses && search->side != 0) || (rest == 0 && next.must_cross)) {
        return JOINT_NEVER;
    }
    if (price + rest > budget) {
        return price + rest;
    }
    if (search->clearing) {
        /* Whichever ghost pushes, the loads are no better off than if it stayed too. */
        move_ghosts(search, state, push, NO_GHOST, &next);
        rest += estimate_clearing(search, &next);
    }
    int best = JOINT_NEVER;
    for (int g = NO_GHOST; g < state->ghost_count && best > budget && !search->interrupted; g++) {
        const int runs = runs_for(search, state, push, g);
        if (runs < 0) {
            continue;
        }
        const int cost = price * (1 + runs);
        if (cost + rest > budget || rest == 0) {
            best = min_int(best, cost + rest);
        } else {
            move_ghosts(search, state, push, g, &next);
            best = min_int(best, cost + probe(search, &next, depth + 1, budget - cost));
        }
    }
    search->problem->work += state->ghost_count / 8;
    return best;
}

/* Tries the runs that move `load` towards `way` before any other requested load. */
static int probe_way(JointSearch *search, const JointState *state, int load, Direction way,
                     int depth, int budget) {
    JointPush push = {.way = way, .waiting = loads_waiting(search, state)};
    for (Cell cell = floor_link(search->floor, state->loads[load], way);
         cell != NO_CELL && load_on(search, state, cell) < 0;
         cell = search->moves == MOVES_SINGLE ? NO_CELL : floor_link(search->floor, cell, way)) {
        push.room++;
    }
    int best = JOINT_NEVER;
    for (Cell cell = state->loads[load]; push.room > 0 && cell != NO_CELL && best > budget;
         cell = search->moves == MOVES_BLOCK
                    ? floor_link(search->floor, cell, direction_opposite(way))
                    : NO_CELL) {
        const int behind = load_on(search, state, cell);
        if (behind >= 0) {
            push.loads[push.count++] = behind;
            best = min_int(best, probe_push(search, state, &push, depth, budget));
        }
    }
    return best;
}

/* The cost of a way to finish if there is one within `budget`; else a lower bound above that. */
static int probe(JointSearch *search, const JointState *state, int depth, int budget) {
    bool is_new = false;
    const int number = add_state(search, state, &is_new);
    search->exhausted |= number == TABLE_FULL || depth == MOST_DEPTH;
    search->interrupted |= search->exhausted || !problem_spend(search->problem, 4);
    if (search->interrupted) {
        return 0;
    }
    if (is_new) {
        *(int *)state_table_value(&search->known, number) =
            estimate(search, state->loads) + estimate_clearing(search, state);
    }
    const int known = *(int *)state_table_value(&search->known, number);
    if (known > budget) {
        return known;
    }
    int best = JOINT_NEVER;
    for (int load = 0; load < search->load_count; load++) {
        for (Direction way = 0; way < DIRECTION_COUNT && state->loads[load] != NO_CELL &&
                                best > budget && !search->interrupted;
             way++) {
            best = min_int(best, probe_way(search, state, load, way, depth, budget));
        }
    }
    if (!search->interrupted && best > budget) {
        *(int *)state_table_value(&search->known, number) = best;
    }
    return best;
}

StageEnd joint_search_raise(JointSearch *search, int *least) {
    search->interrupted = false;
    const int result = probe(search, &search->start, 0, *least);
    if (search->interrupted) {
        return search->exhausted ? STAGE_DONE : STAGE_PAUSED;
    }
    if (result <= *least) {
        return STAGE_DONE;
    }
    *least = result;
    return result < JOINT_NEVER ? STAGE_PAUSED : STAGE_DONE;
}
