/* Depth-first search over pushes that the ghosts can complete. After each push the escorts' paths
 * are made to fit by conflict-based search: of two that clash, one or the other must keep off. */
#include "config.h"

#include "solve/search/planners/conflict_search.h"

#include <stdlib.h>
#include <string.h>

#include "solve/graph/heap.h"
#include "solve/search/planners/itinerary.h"
#include "upbs/base/alloc.h"

enum {
    CLASHES_WEIGHED = 6,
    LEAST_BEATS = 4, /* for a push without parallel moves: room for escorts that go early */
    DIVE_PATIENCE = 6,
    DIVE_DEAD_ENDS = 12,
    STUCK = INT32_MAX,
};

typedef struct {
    Problem *problem;
    GhostSearch *ghosts;
    Itinerary itinerary;
    int target;
    int patience;
    int tries_left;
    Rng *rng; /* NULL unless this is a dive */
    int dead_ends_left;
    bool skipped; /* some pushes were left undecided */
    bool interrupted;
} ConflictSearch;

static int spent(const ConflictSearch *search) {
    return (int)score_value(itinerary_score(&search->itinerary),
                            search->problem->scenario->objective);
}

static size_t path_bytes(const Itinerary *itinerary) {
    return (size_t)(itinerary->last + 1) * (size_t)itinerary->escort_count * sizeof(int16_t);
}

/* Reroutes one of the clash's escorts, which is barred from its cell. Returns how often it then
 * meets another, or STUCK. */
static int give_way(ConflictSearch *search, Clash clash, int side) {
    const int meetings = itinerary_route(&search->itinerary, clash.escorts[side]);
    return meetings < 0 || spent(search) > search->target ? STUCK : meetings;
}

static void set_bar(ConflictSearch *search, Clash clash, int side, bool barred) {
    *itinerary_bar(&search->itinerary, clash.escorts[side], clash.beat, clash.cell) = barred;
}

typedef struct {
    Clash clash; /* with the escort that yields more easily first */
    int ways;    /* how many of the two can yield at all */
    bool solved; /* one has yielded and meets nobody, so there is nothing to choose */
} ClashChoice;

static ClashChoice weigh_clash(ConflictSearch *search, Clash clash, const int16_t *paths) {
    int meetings[2];
    for (int side = 0; side < 2; side++) {
        set_bar(search, clash, side, true);
        meetings[side] = give_way(search, clash, side);
        set_bar(search, clash, side, false);
        if (meetings[side] == 0) {
            return (ClashChoice){.solved = true};
        }
        memcpy(search->itinerary.paths, paths, path_bytes(&search->itinerary));
    }
    const int easier = meetings[1] < meetings[0];
    return (ClashChoice){
        .clash = {clash.beat, clash.cell, {clash.escorts[easier], clash.escorts[!easier]}},
        .ways = (meetings[0] != STUCK) + (meetings[1] != STUCK)};
}

static bool settle_clashes(ConflictSearch *search) {
    Itinerary *itinerary = &search->itinerary;
    Clash clashes[CLASHES_WEIGHED];
    const int count = itinerary_clashes(itinerary, clashes, CLASHES_WEIGHED);
    if (count == 0) {
        return true;
    }
    if (search->tries_left <= 0 || !problem_spend(search->problem, 1)) {
        search->skipped = true;
        return false;
    }
    int16_t *paths = alloc_copy(itinerary->paths, path_bytes(itinerary), 1);
    ClashChoice choice = weigh_clash(search, clashes[0], paths);
    for (int i = 1; i < count && choice.ways == 2; i++) {
        const ClashChoice other = weigh_clash(search, clashes[i], paths);
        choice = other.ways < 2 ? other : choice;
    }
    search->tries_left -= choice.ways == 2;
    bool settled = choice.solved && settle_clashes(search);
    for (int side = 0; side < choice.ways && !settled; side++) {
        memcpy(itinerary->paths, paths, path_bytes(itinerary));
        set_bar(search, choice.clash, side, true);
        settled = give_way(search, choice.clash, side) != STUCK && settle_clashes(search);
        set_bar(search, choice.clash, side, false);
    }
    free(paths);
    return settled;
}

/* Whether the pushes so far might lead to a better plan than the problem has. */
static bool is_promising(const ConflictSearch *search) {
    const Itinerary *itinerary = &search->itinerary;
    const int level = floor_level(&search->problem->floor, itinerary->beats[itinerary->last].load);
    const Score score = itinerary_score(itinerary);
    const Cost cost = cost_of_score(score, search->problem->scenario->objective);
    return search->target < cost_first(search->problem->cost) ||
           cost_second(cost) + level < cost_second(search->problem->cost);
}

/* Fits the escorts' paths to the last push. Where every run counts, making way for one push may
 * be part of a later one, so nothing is fitted until the load is out. */
static bool fit_paths(ConflictSearch *search, int pusher, bool is_out) {
    Itinerary *itinerary = &search->itinerary;
    const bool overlaps = problem_overlaps(search->problem);
    if (!overlaps && !is_out) {
        return true;
    }
    for (int escort = 0; escort < itinerary->escort_count; escort++) {
        if ((!overlaps || escort == pusher) && itinerary_route(itinerary, escort) < 0) {
            return false;
        }
    }
    search->tries_left = search->patience;
    return spent(search) <= search->target && is_promising(search) && settle_clashes(search);
}

static void extend(ConflictSearch *search, const Ghost *ghosts, int steps_left);

/* Makes the push for real if the ghosts, `next` after it, can finish in `steps_left`. */
static void try_push(ConflictSearch *search, GhostPush push, const Ghost *next, int steps_left) {
    const Floor *floor = &search->problem->floor;
    const Cell to = floor_link(floor, push.load, push.way);
    if (!ghost_search_allows(search->ghosts, to, next, steps_left)) {
        search->interrupted |= search->ghosts->interrupted;
        return;
    }
    const int beats =
        problem_overlaps(search->problem) ? push.delay : max_int(push.delay + 1, LEAST_BEATS);
    itinerary_add_push(&search->itinerary, beats, push.pusher, push.way);
    const bool is_out = floor_level(floor, to) == 0;
    const bool fits = fit_paths(search, push.pusher, is_out);
    if (fits && is_out) {
        itinerary_offer(&search->itinerary);
    } else if (fits) {
        extend(search, next, steps_left);
    }
    if (search->rng && (is_out || !fits)) {
        search->interrupted |= is_out || --search->dead_ends_left == 0;
    }
    search->interrupted |= !problem_spend(search->problem, 1);
}

/* Queues each escort's push in each direction: those that gain a level first, and of them the
 * soonest and nearest, or any in a dive. */
static Heap rank_pushes(const ConflictSearch *search, const Ghost *ghosts, Cell load) {
    const Floor *floor = &search->problem->floor;
    const int16_t *cells = itinerary_cells(&search->itinerary, search->itinerary.last);
    Heap ranking = {0};
    for (Direction way = 0; way < DIRECTION_COUNT; way++) {
        const Cell to = floor_link(floor, load, way);
        for (int i = 0; to != NO_CELL && i < search->ghosts->count; i++) {
            const int order = search->rng
                                  ? rng_below(search->rng, FAR)
                                  : ghost_delay(search->ghosts->model, ghosts[i], load, way);
            heap_push(&ranking, (HeapEntry){cost_of(floor_level(floor, to), order),
                                            floor_blocks(floor, cells[i], to),
                                            i * DIRECTION_COUNT + (int)way});
        }
    }
    return ranking;
}

static void extend(ConflictSearch *search, const Ghost *ghosts, int steps_left) {
    Itinerary *itinerary = &search->itinerary;
    GhostModel *model = search->ghosts->model;
    const int last = itinerary->last;
    const Cell load = itinerary->beats[last].load;
    int16_t *paths = alloc_copy(itinerary->paths, path_bytes(itinerary), 1);
    Ghost *next = alloc_array((size_t)search->ghosts->count, sizeof *next);
    Heap ranking = rank_pushes(search, ghosts, load);
    while (ranking.count > 0 && !search->interrupted) {
        const HeapEntry entry = heap_pop(&ranking);
        GhostPush push = {.load = load,
                          .way = (Direction)(entry.item % DIRECTION_COUNT),
                          .pusher = entry.item / DIRECTION_COUNT};
        push.delay = ghost_delay(model, ghosts[push.pusher], load, push.way);
        /* A real escort may be held up, so with parallel moves a push may come late. */
        const int latest =
            min_int(steps_left - (int)cost_first(entry.key), model->parallel ? FAR : push.delay);
        for (; push.delay <= latest && !search->interrupted; push.delay++) {
            ghost_play(model, ghosts, search->ghosts->count, push, next);
            try_push(search, push, next, steps_left - push.delay);
            itinerary->last = last;
            memcpy(itinerary->paths, paths, path_bytes(itinerary));
        }
    }
    heap_free(&ranking);
    free(next);
    free(paths);
}

/* False if the target is too far off for the memory. */
static bool realize(ConflictSearch *search) {
    const GhostSearch *ghosts = search->ghosts;
    Problem *problem = search->problem = ghosts->problem;
    const int capacity = 1 + search->target * (problem_overlaps(problem) ? 1 : LEAST_BEATS);
    if (search->target > MAX_PUSHES || ghosts->exhausted ||
        itinerary_bytes(problem, ghosts->count, capacity) > problem->memory_cap / 2) {
        return false;
    }
    Cell escorts[MAX_CELLS];
    for (int i = 0; i < ghosts->count; i++) {
        escorts[i] = ghost_cell(ghosts->ghosts[i]);
    }
    search->itinerary = itinerary_new(problem, ghosts->load, escorts, ghosts->count, capacity);
    extend(search, ghosts->ghosts, search->target);
    itinerary_free(&search->itinerary);
    return true;
}

StageEnd conflict_search_run(GhostSearch *ghosts, int target, int patience) {
    ConflictSearch search = {.ghosts = ghosts, .target = target, .patience = patience};
    if (!realize(&search)) {
        return STAGE_DONE;
    }
    if (search.interrupted || search.skipped) {
        return STAGE_PAUSED;
    }
    if (problem_overlaps(search.problem) && cost_first(search.problem->cost) > target) {
        problem_raise_bound(search.problem, target + 1);
    }
    return STAGE_DONE;
}

void conflict_search_dive(GhostSearch *ghosts, int target, Rng *rng) {
    realize(&(ConflictSearch){.ghosts = ghosts,
                              .target = target,
                              .patience = DIVE_PATIENCE,
                              .rng = rng,
                              .dead_ends_left = DIVE_DEAD_ENDS});
    ghosts->problem->work += ghosts->problem->floor.cells;
}
