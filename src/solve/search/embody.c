/* Depth-first search over pushes that the ghosts can complete. After each push the escorts' paths
 * are made to fit by conflict-based search: of two that clash, one or the other must keep off. */
#include "config.h"

#include "solve/search/embody.h"

#include <stdlib.h>
#include <string.h>

#include "solve/search/heap.h"
#include "solve/search/itinerary.h"
#include "upbs/base/alloc.h"

enum {
    CLASHES_WEIGHED = 6,
    SPARE_BEATS = 2, /* before each push without parallel moves, for escorts that go early */
    STUCK = INT32_MAX,
};

typedef struct {
    Quest *quest;
    GhostSearch *ghosts;
    Itinerary itinerary;
    int target;
    int patience;
    int tries_left;
    bool skipped; /* some pushes were left undecided */
    bool interrupted;
} Embodiment;

static int spent(const Embodiment *work) {
    return (int)score_value(itinerary_score(&work->itinerary), work->quest->scenario->objective);
}

static size_t path_bytes(const Itinerary *itinerary) {
    return (size_t)(itinerary->last + 1) * (size_t)itinerary->escort_count * sizeof(int16_t);
}

/* Reroutes one of the clash's escorts, which is barred from its cell. Returns how often it then
 * meets another, or STUCK. */
static int give_way(Embodiment *work, Clash clash, int side) {
    const int meetings = itinerary_route(&work->itinerary, clash.escorts[side]);
    return meetings < 0 || spent(work) > work->target ? STUCK : meetings;
}

static void set_bar(Embodiment *work, Clash clash, int side, bool barred) {
    *itinerary_bar(&work->itinerary, clash.escorts[side], clash.beat, clash.cell) = barred;
}

/* The clash that leaves the least choice, with the escort that yields more easily first. Returns
 * how many of its escorts can yield at all. */
static int choose_clash(Embodiment *work, const Clash *clashes, int count, const int16_t *paths,
                        Clash *chosen) {
    int fewest = 3;
    for (int i = 0; i < count && fewest > 0; i++) {
        int meetings[2];
        for (int side = 0; side < 2; side++) {
            set_bar(work, clashes[i], side, true);
            meetings[side] = give_way(work, clashes[i], side);
            set_bar(work, clashes[i], side, false);
            memcpy(work->itinerary.paths, paths, path_bytes(&work->itinerary));
        }
        const int choices = (meetings[0] != STUCK) + (meetings[1] != STUCK);
        if (choices < fewest) {
            fewest = choices;
            *chosen = clashes[i];
            const int easier = meetings[1] < meetings[0];
            chosen->escorts[0] = clashes[i].escorts[easier];
            chosen->escorts[1] = clashes[i].escorts[!easier];
        }
    }
    return fewest;
}

static bool settle_clashes(Embodiment *work) {
    Itinerary *itinerary = &work->itinerary;
    Clash clashes[CLASHES_WEIGHED];
    const int count = itinerary_clashes(itinerary, clashes, CLASHES_WEIGHED);
    if (count == 0) {
        return true;
    }
    if (work->tries_left-- <= 0 || !quest_spend(work->quest, 1)) {
        work->skipped = true;
        return false;
    }
    int16_t *paths = alloc_copy(itinerary->paths, path_bytes(itinerary), 1);
    Clash clash = clashes[0];
    const int choices = choose_clash(work, clashes, count, paths, &clash);
    bool settled = false;
    for (int side = 0; side < choices && !settled; side++) {
        memcpy(itinerary->paths, paths, path_bytes(itinerary));
        set_bar(work, clash, side, true);
        settled = give_way(work, clash, side) != STUCK && settle_clashes(work);
        set_bar(work, clash, side, false);
    }
    free(paths);
    return settled;
}

/* Whether the pushes so far might lead to a better plan than the quest has. */
static bool is_promising(const Embodiment *work) {
    const Itinerary *itinerary = &work->itinerary;
    const int level = floor_level(&work->quest->floor, itinerary->beats[itinerary->last].load);
    const Score score = itinerary_score(itinerary);
    const Cost cost = cost_of_score(score, work->quest->scenario->objective);
    return work->target < cost_first(work->quest->cost) ||
           cost_second(cost) + level < cost_second(work->quest->cost);
}

static void extend(Embodiment *work, const Ghost *ghosts);

/* Makes the push for real if the ghosts, `next` after it, can go on to meet the target. */
static void try_push(Embodiment *work, GhostPush push, const Ghost *next, int steps_left) {
    Itinerary *itinerary = &work->itinerary;
    const bool overlaps = quest_overlaps(work->quest);
    const Cell to = floor_link(&work->quest->floor, push.load, push.way);
    int rest = steps_left - push.delay;
    if (!ghost_search_allows(work->ghosts, to, next, rest)) {
        work->interrupted |= work->ghosts->interrupted;
        return;
    }
    while (!overlaps && ghost_search_allows(work->ghosts, to, next, rest - 1)) {
        rest--;
    }
    itinerary_add_push(itinerary, push.delay + (overlaps ? 0 : SPARE_BEATS), push.pusher, push.way);
    work->tries_left = work->patience;
    /* Where every run counts, making way may be part of a later push; so clashes wait till last. */
    const bool clashes_wait = !overlaps && floor_level(&work->quest->floor, to) > 0;
    if (itinerary_route(itinerary, push.pusher) >= 0 && spent(work) + rest <= work->target &&
        is_promising(work) && (clashes_wait || settle_clashes(work))) {
        extend(work, next);
    }
    work->interrupted |= !quest_spend(work->quest, 1);
}

/* Queues each escort's push in each direction, the soonest and shortest first. */
static Heap rank_pushes(const Embodiment *work, const Ghost *ghosts, Cell load) {
    const Floor *floor = &work->quest->floor;
    const int16_t *cells = itinerary_cells(&work->itinerary, work->itinerary.last);
    Heap ranking = {0};
    for (Direction way = 0; way < DIRECTION_COUNT; way++) {
        const Cell to = floor_link(floor, load, way);
        for (int i = 0; to != NO_CELL && i < work->ghosts->count; i++) {
            const int delay = ghost_delay(work->ghosts->model, ghosts[i], load, way);
            heap_push(&ranking, (HeapEntry){cost_of(floor_level(floor, to), delay),
                                            floor_blocks(floor, cells[i], to),
                                            i * DIRECTION_COUNT + (int)way});
        }
    }
    return ranking;
}

static void extend(Embodiment *work, const Ghost *ghosts) {
    Itinerary *itinerary = &work->itinerary;
    const int last = itinerary->last;
    const Cell load = itinerary->beats[last].load;
    if (floor_level(&work->quest->floor, load) == 0) {
        itinerary_offer(itinerary);
        return;
    }
    const int steps_left = work->target - spent(work);
    int16_t *paths = alloc_copy(itinerary->paths, path_bytes(itinerary), 1);
    Ghost *next = alloc_array((size_t)work->ghosts->count, sizeof *next);
    Heap ranking = rank_pushes(work, ghosts, load);
    while (ranking.count > 0) {
        const HeapEntry entry = heap_pop(&ranking);
        GhostPush push = {load, (Direction)(entry.item % DIRECTION_COUNT),
                          entry.item / DIRECTION_COUNT, (int)cost_second(entry.key)};
        /* A real escort may be held up, so with parallel moves a push may come late. */
        const int latest = min_int(steps_left - (int)cost_first(entry.key),
                                   quest_overlaps(work->quest) ? FAR - 1 : push.delay);
        for (; push.delay <= latest && !work->interrupted; push.delay++) {
            ghost_play(work->ghosts->model, ghosts, work->ghosts->count, push, next);
            try_push(work, push, next, steps_left);
            itinerary->last = last;
            memcpy(itinerary->paths, paths, path_bytes(itinerary));
        }
    }
    heap_free(&ranking);
    free(next);
    free(paths);
}

StageEnd embody_search(GhostSearch *ghosts, int target, int patience) {
    Quest *quest = ghosts->quest;
    const int capacity = 1 + target * (quest_overlaps(quest) ? 1 : 1 + SPARE_BEATS);
    if (target > MAX_PUSHES || ghosts->exhausted ||
        itinerary_bytes(quest, ghosts->count, capacity) > quest->memory_cap / 2) {
        return STAGE_DONE;
    }
    Cell escorts[MAX_CELLS];
    for (int i = 0; i < ghosts->count; i++) {
        escorts[i] = ghosts->ghosts[i].cell;
    }
    Embodiment work = {.quest = quest,
                       .ghosts = ghosts,
                       .itinerary =
                           itinerary_new(quest, ghosts->load, escorts, ghosts->count, capacity),
                       .target = target,
                       .patience = patience};
    extend(&work, ghosts->ghosts);
    itinerary_free(&work.itinerary);
    if (work.interrupted || work.skipped) {
        return STAGE_PAUSED;
    }
    if (quest_overlaps(quest) && cost_first(quest->cost) > target) {
        quest_raise_bound(quest, target + 1);
    }
    return STAGE_DONE;
}
