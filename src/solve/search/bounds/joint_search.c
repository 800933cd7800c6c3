/* Iterative deepening over pushes, with a table of the bounds learnt for each state. */
#include "config.h"

#include "solve/search/bounds/joint_search.h"

#include <stdlib.h>
#include <string.h>

#include "solve/graph/state_table.h"
#include "solve/search/bounds/clearing.h"
#include "solve/search/bounds/line_shares.h"
#include "upbs/base/alloc.h"

enum { MOST_LOADS = 8, MOST_GHOSTS = 40, MOST_DEPTH = 512, NEVER = INT32_MAX / 2, NO_GHOST = -1 };

/* A ghost is the cell where it started or last pushed, and these. */
enum {
    CELL_MASK = MAX_CELLS - 1,
    GOES_ON = 1 << 12, /* under block: that run may have taken it further back */
    WAY_SHIFT = 13,    /* the way of that push, if so */
    SHADOW_SHIFT = 15, /* a bit for each load that has been in line with it, on one side, since */
};

/* The key of the table is as much of this as is in use. */
typedef struct {
    int16_t loads[MOST_LOADS];   /* NO_CELL once retrieved */
    int32_t ghosts[MOST_GHOSTS]; /* sorted */
    int ghost_count;
} JointState;

struct JointSearch {
    Problem *problem;
    const Floor *floor;
    MoveRule moves;
    int load_count;
    int *shared_to_go;  /* under block, as line_shares_to_go gives it */
    Clearing *clearing; /* under single */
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
} JointPush;

bool joint_search_takes(const Problem *problem) {
    return !problem_overlaps(problem) && problem->scenario->objective != OBJECTIVE_SECONDS &&
           problem->load_count > 1 && problem->load_count <= MOST_LOADS &&
           problem->escort_count + problem->load_count <= MOST_GHOSTS;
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
    for (int load = 0; load < search->load_count; load++) {
        ghost |= is_in_line(search->floor, ghost, state->loads[load]) ? shadow_of(load) : 0;
    }
    add_ghost(state, ghost);
}

JointSearch *joint_search_new(Problem *problem, size_t memory_cap) {
    JointSearch *search = alloc_array(1, sizeof *search);
    search->problem = problem;
    search->floor = &problem->floor;
    search->moves =
        problem->scenario->objective == OBJECTIVE_MOVES ? MOVES_SINGLE : problem->floor.moves;
    search->load_count = problem->load_count;
    for (int i = 0; i < problem->load_count; i++) {
        search->start.loads[i] = (int16_t)problem->loads[i];
    }
    for (int i = 0; i < problem->escort_count; i++) {
        place_ghost(search, &search->start, problem->escorts[i]);
    }
    if (search->moves == MOVES_BLOCK) {
        search->shared_to_go = line_shares_to_go(problem, problem->loads, problem->load_count);
    } else if (search->moves == MOVES_SINGLE) {
        search->clearing = clearing_new(problem);
    }
    const size_t ghosts = (size_t)problem->escort_count + (size_t)problem->load_count - 1;
    search->known = state_table_new(sizeof search->start.loads + ghosts * sizeof(int32_t),
                                    sizeof(int), 0, memory_cap);
    return search;
}

void joint_search_free(JointSearch *search) {
    if (search) {
        state_table_free(&search->known);
        free(search->shared_to_go);
        clearing_free(search->clearing);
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
    int count = 0;
    for (int i = 0; i < search->load_count; i++) {
        loads[count] = state->loads[i];
        count += state->loads[i] != NO_CELL;
    }
    for (int g = 0; g < state->ghost_count; g++) {
        escorts[g] = state->ghosts[g] & CELL_MASK;
    }
    return clearing_moves(search->clearing, (Pieces){.loads = loads,
                                                     .load_count = count,
                                                     .escorts = escorts,
                                                     .escort_count = state->ghost_count});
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

/* Gives `next` its ghosts. */
static void move_ghosts(const JointSearch *search, const JointState *state, const JointPush *push,
                        int pusher, JointState *next) {
    memset(next->ghosts, 0, sizeof next->ghosts);
    next->ghost_count = 0;
    for (int g = 0; g < state->ghost_count; g++) {
        int ghost = state->ghosts[g];
        for (int i = 0; i < push->count; i++) {
            const int shadow = shadow_of(push->loads[i]);
            if (ghost & shadow && !is_in_line(search->floor, ghost, next->loads[push->loads[i]])) {
                ghost &= ~shadow;
            }
        }
        if (g != pusher) {
            add_ghost(next, ghost);
        }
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

/* Tries the push with each ghost. `price` is what a run costs. */
static int probe_push(JointSearch *search, const JointState *state, const JointPush *push,
                      int price, int depth, int budget) {
    JointState next;
    memcpy(next.loads, state->loads, sizeof next.loads);
    move_loads(search, push, next.loads);
    int rest = estimate(search, next.loads);
    search->problem->work++;
    if (price + rest > budget) {
        return price + rest;
    }
    if (search->clearing) {
        /* Whichever ghost pushes, the loads are no better off than if it stayed too. */
        move_ghosts(search, state, push, NO_GHOST, &next);
        rest += estimate_clearing(search, &next);
    }
    int best = NEVER;
    for (int g = 0; g < state->ghost_count && best > budget && !search->interrupted; g++) {
        const int cost =
            price * (1 + approach(search, state->ghosts[g], state->loads[push->loads[0]], push));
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
                     int price, int depth, int budget) {
    JointPush push = {.way = way};
    for (Cell cell = floor_link(search->floor, state->loads[load], way);
         cell != NO_CELL && load_on(search, state, cell) < 0;
         cell = search->moves == MOVES_SINGLE ? NO_CELL : floor_link(search->floor, cell, way)) {
        push.room++;
    }
    int best = NEVER;
    for (Cell cell = state->loads[load]; push.room > 0 && cell != NO_CELL && best > budget;
         cell = search->moves == MOVES_BLOCK
                    ? floor_link(search->floor, cell, direction_opposite(way))
                    : NO_CELL) {
        const int behind = load_on(search, state, cell);
        if (behind >= 0) {
            push.loads[push.count++] = behind;
            best = min_int(best, probe_push(search, state, &push, price, depth, budget));
        }
    }
    return best;
}

/* The cost of a way to finish if there is one within `budget`; else a lower bound above that. */
static int probe(JointSearch *search, const JointState *state, int depth, int budget) {
    bool is_new = false;
    const int number = state_table_add(&search->known, state, &is_new);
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
    int waiting = 0;
    for (int load = 0; load < search->load_count; load++) {
        waiting += state->loads[load] != NO_CELL;
    }
    const int price = counts_flowtime(search) ? waiting : 1;
    int best = NEVER;
    for (int load = 0; load < search->load_count; load++) {
        for (Direction way = 0; way < DIRECTION_COUNT && state->loads[load] != NO_CELL &&
                                best > budget && !search->interrupted;
             way++) {
            best = min_int(best, probe_way(search, state, load, way, price, depth, budget));
        }
    }
    if (!search->interrupted && best > budget) {
        *(int *)state_table_value(&search->known, number) = best;
    }
    return best;
}

StageEnd joint_search_deepen(JointSearch *search) {
    Problem *problem = search->problem;
    search->interrupted = false;
    while (!problem->best.optimal) {
        const int budget = (int)problem->best.lower_bound;
        const int result = probe(search, &search->start, 0, budget);
        if (search->interrupted) {
            return search->exhausted ? STAGE_DONE : STAGE_PAUSED;
        }
        if (result <= budget || result >= NEVER) {
            break;
        }
        problem_raise_bound(problem, result);
    }
    return STAGE_DONE;
}
