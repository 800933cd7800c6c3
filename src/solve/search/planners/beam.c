#include "config.h"

#include "solve/search/planners/beam.h"

#include <stdlib.h>
#include <string.h>

#include "solve/graph/state_table.h"
#include "upbs/base/alloc.h"

enum {
    SURPLUS = 3,          /* drafts built for each one kept */
    ESCORTS_PER_PUSH = 8, /* the best placed ones are tried */
    ESCORTS_PER_DETOUR = 2,
    TALLIES_PER_WIDTH = 32,
    VALUE_SCALE = 1 << 20,
};

typedef struct {
    int parent;
    Push push;
} PushCandidate;

/* The drafts with the same number of pushes. */
typedef struct {
    unsigned char *drafts;
    CostToGo *costs_to_go;
    int count;
} Layer;

typedef struct {
    Problem *problem;
    const BeamWeights *weights;
    int width;
    bool pruned; /* some draft was dropped for want of width */
    PushList *best;
    DraftPool pool;
    Layer parents;
    Layer children;
    Heap ranking;
    Heap shortlist;
    Heap queue; /* of candidates */
    PushCandidate *candidates;
    int candidate_capacity;
    StateTable seen;   /* the best value for each hash of a position */
    uint16_t *tallies; /* of the children, by a hash of the cells of their requested loads */
} Beam;

static Draft *draft_at(const Beam *beam, const Layer *layer, int index) {
    return (Draft *)(void *)(layer->drafts + (size_t)index * beam->pool.size);
}

static Cost key_of(double value) {
    return (Cost)(value * VALUE_SCALE);
}

/* No completion of the draft costs less. */
static Cost least_cost(const Problem *problem, const Draft *draft) {
    const Rules rules = problem->scenario->rules;
    Score score = draft->score;
    int levels = 0;
    for (int i = 0; i < draft->load_count; i++) {
        const Cell load = draft->loads[i];
        if (draft->levels[load] == FAR) {
            return COST_NONE;
        }
        const int step = draft->busy[load] + draft->levels[load];
        score.makespan = cost_max(score.makespan, step);
        score.flowtime += step;
        levels += draft->levels[load];
    }
    if (!rules.parallel && rules.moves != MOVES_BLOCK) {
        score.makespan = cost_max(score.makespan, draft->now + levels);
    }
    score.moves += levels;
    score.milliseconds +=
        cost_max(score.makespan - draft->now, 0) * run_times_quicker(problem->times);
    return cost_of_score(score, problem->scenario->objective);
}

static void propose_push(Beam *beam, int parent, int load, Direction way) {
    const Floor *floor = &beam->problem->floor;
    const Draft *draft = draft_at(beam, &beam->parents, parent);
    const CostToGo *cost_to_go = &beam->parents.costs_to_go[parent];
    const Cell cell = cost_to_go->loads[load].cell;
    const Cell to = floor_link(floor, cell, way);
    if (to == NO_CELL || draft->levels[to] >= FAR) {
        return;
    }
    const bool gains = draft->levels[to] < draft->levels[cell];
    const Bottlenecks bottlenecks =
        gains ? draft_bottlenecks(floor, draft, cell, way) : (Bottlenecks){0};
    const bool prepares = bottlenecks.is_next && bottlenecks.missing > 0;
    Push push = prepares ? bottlenecks.deepest : (Push){0, cell, way};
    const Cost errand = cost_of(cost_to_go_errand(beam->problem), 0);
    beam->shortlist.count = 0;
    for (push.escort = 0; push.escort < draft->escort_count; push.escort++) {
        const RouteQuery query = draft_query(&beam->pool, draft, push);
        /* An escort that already waits further on would have to be replaced. */
        const bool waits = bottlenecks.is_next &&
                           draft->levels[query.escort] < draft->levels[prepares ? push.cell : to];
        const Cost cost = route_estimate(floor, &query) + (waits - prepares) * errand;
        heap_push(&beam->shortlist, (HeapEntry){cost, 0, push.escort});
    }
    const int tries = gains ? ESCORTS_PER_PUSH : ESCORTS_PER_DETOUR;
    for (int i = 0; i < tries && beam->shortlist.count > 0; i++) {
        const HeapEntry escort = heap_pop(&beam->shortlist);
        const double value =
            cost_to_go_after(beam->problem, beam->weights, draft, cost_to_go, load, to, escort.key);
        const int index = beam->queue.count;
        beam->candidates = alloc_reserve(beam->candidates, &beam->candidate_capacity, index + 1,
                                         sizeof *beam->candidates);
        push.escort = escort.item;
        beam->candidates[index] = (PushCandidate){parent, push};
        heap_push(&beam->queue, (HeapEntry){key_of(value), index, index});
    }
    beam->problem->work += draft->escort_count + 2 * tries;
}

static bool propose(Beam *beam) {
    beam->queue.count = 0;
    for (int kept = 0; kept < beam->width && beam->ranking.count > 0; kept++) {
        const int parent = heap_pop(&beam->ranking).item;
        const CostToGo *cost_to_go = &beam->parents.costs_to_go[parent];
        int first = INT32_MAX;
        for (int load = 0; load < cost_to_go->count; load++) {
            first = min_int(first, cost_to_go->loads[load].next);
        }
        for (int load = 0; load < cost_to_go->count; load++) {
            for (Direction way = 0; way < DIRECTION_COUNT; way++) {
                if (cost_to_go->loads[load].next - first <= beam->weights->window) {
                    propose_push(beam, parent, load, way);
                }
            }
        }
        if (!problem_spend(beam->problem, 1)) {
            return false;
        }
    }
    return true;
}

/* Decides on the draft just built behind the last child. */
static void consider_child(Beam *beam) {
    Layer *children = &beam->children;
    const Draft *child = draft_at(beam, children, children->count);
    if (least_cost(beam->problem, child) >= beam->problem->cost) {
        return;
    }
    if (child->load_count == 0) {
        draft_offer(&beam->pool, child, beam->best);
        return;
    }
    CostToGo *cost_to_go = &children->costs_to_go[children->count];
    *cost_to_go = cost_to_go_of(&beam->pool, beam->weights, child);
    beam->problem->work += cost_to_go->count * child->escort_count + child->load_count / 4;
    bool is_new = false;
    const int state = state_table_add(&beam->seen, &child->hash, &is_new);
    if (state != TABLE_FULL) {
        double *best = state_table_value(&beam->seen, state);
        if (!is_new && *best <= cost_to_go->value) {
            return;
        }
        *best = cost_to_go->value;
    }
    heap_push(&beam->ranking, (HeapEntry){key_of(cost_to_go->value), 0, children->count++});
}

static uint16_t *tally_of(const Beam *beam, PushCandidate candidate) {
    const Draft *parent = draft_at(beam, &beam->parents, candidate.parent);
    const Cell from = candidate.push.cell;
    uint64_t hash = rng_mix((uint64_t)floor_link(&beam->problem->floor, from, candidate.push.way)) -
                    rng_mix((uint64_t)from);
    for (int i = 0; i < parent->load_count; i++) {
        hash += rng_mix((uint64_t)parent->loads[i]);
    }
    return &beam->tallies[hash % ((uint64_t)beam->width * TALLIES_PER_WIDTH)];
}

/* Drafts that differ only in their escorts would crowd out the loads' other paths and orders. */
static bool build_children(Beam *beam) {
    const int most_alike = beam->weights->most_alike;
    memset(beam->tallies, 0, (size_t)beam->width * TALLIES_PER_WIDTH * sizeof *beam->tallies);
    beam->ranking.count = 0;
    beam->children.count = 0;
    while (beam->queue.count > 0 && beam->children.count < SURPLUS * beam->width) {
        const PushCandidate candidate = beam->candidates[heap_pop(&beam->queue).item];
        uint16_t *tally = tally_of(beam, candidate);
        if (most_alike > 0 && *tally == most_alike) {
            beam->pruned = true;
            beam->problem->work++;
            continue;
        }
        const int trail_count = beam->pool.trail_count;
        const int count = beam->children.count;
        beam->pool.router.work = 0;
        if (draft_extend(&beam->pool, draft_at(beam, &beam->parents, candidate.parent),
                         candidate.push, draft_at(beam, &beam->children, count))) {
            consider_child(beam);
        }
        if (beam->children.count == count) {
            beam->pool.trail_count = trail_count;
        } else {
            ++*tally;
        }
        if (!problem_spend(beam->problem,
                           2 * beam->pool.router.work + (int)beam->pool.size / 256)) {
            return false;
        }
    }
    beam->pruned |= beam->queue.count > 0 || beam->children.count > beam->width;
    return true;
}

/* Enough for a plan that takes some loads the long way round. */
static int most_pushes(const Problem *problem) {
    int pushes = 0;
    for (int i = 0; i < problem->load_count; i++) {
        pushes += 2 * floor_level(&problem->floor, problem->loads[i]) + problem->layout.cols +
                  problem->layout.rows;
    }
    return pushes;
}

static Layer layer_new(const Beam *beam) {
    const size_t count = (size_t)SURPLUS * (size_t)beam->width;
    return (Layer){alloc_resize(NULL, count, beam->pool.size),
                   alloc_resize(NULL, count, sizeof(CostToGo)), 0};
}

static void run_beam(Beam *beam, int kept) {
    Problem *problem = beam->problem;
    Draft *first = draft_at(beam, &beam->children, 0);
    draft_begin(&beam->pool, first);
    for (int i = 0; i < kept; i++) {
        draft_extend(&beam->pool, first, beam->best->pushes[i], first);
    }
    problem->work += 1 + 2 * beam->pool.router.work;
    consider_child(beam);
    const size_t trail_limit = problem->memory_cap / 8 / sizeof(TrailEntry);
    for (int left = most_pushes(problem); left > 0 && beam->children.count > 0; left--) {
        const Layer spare = beam->parents;
        beam->parents = beam->children;
        beam->children = spare;
        if (!propose(beam) || !build_children(beam) ||
            (size_t)beam->pool.trail_count > trail_limit) {
            return;
        }
    }
}

/* Half of the memory is for the layers, a quarter for the trail and a quarter for the table. */
BeamEnd beam_search(Problem *problem, const BeamWeights *weights, int width, PushList *best,
                    int kept) {
    Beam beam = {
        .problem = problem, .best = best, .weights = weights, .pool = draft_pool_new(problem)};
    const size_t candidates =
        (size_t)min_int(problem->load_count, FOCUS) * DIRECTION_COUNT * ESCORTS_PER_PUSH;
    const size_t bytes_per_width = 2 * (SURPLUS * (beam.pool.size + sizeof(CostToGo)) +
                                        candidates * (sizeof(PushCandidate) + sizeof(HeapEntry)));
    const size_t widest = problem->memory_cap / 2 / bytes_per_width;
    beam.width = (size_t)width < widest ? width : max_int((int)widest, 1);
    beam.parents = layer_new(&beam);
    beam.children = layer_new(&beam);
    beam.tallies = alloc_array((size_t)beam.width * TALLIES_PER_WIDTH, sizeof *beam.tallies);
    beam.seen = state_table_new(sizeof(uint64_t), sizeof(double), 0, problem->memory_cap / 4);
    run_beam(&beam, kept);
    state_table_free(&beam.seen);
    free(beam.parents.drafts);
    free(beam.parents.costs_to_go);
    free(beam.children.drafts);
    free(beam.children.costs_to_go);
    free(beam.candidates);
    free(beam.tallies);
    heap_free(&beam.ranking);
    heap_free(&beam.shortlist);
    heap_free(&beam.queue);
    draft_pool_free(&beam.pool);
    if (!beam.pruned) {
        return BEAM_AMPLE;
    }
    return (size_t)width < widest ? BEAM_NARROW : BEAM_WIDEST;
}
