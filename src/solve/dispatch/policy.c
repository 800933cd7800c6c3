/* Pushes are handed out one at a time, the most pressing first. Each takes an escort, which at once
 * picks its run for this step among the cells that are still unused. A load that has its push bids
 * for the next from where it will be, so that escorts line up along its way. */
#include "config.h"

#include "solve/dispatch/policy.h"

#include <string.h>

#include "upbs/base/alloc.h"
#include "upbs/base/rng.h"

enum {
    MAX_FOCUS = 48,      /* loads that bid */
    MAX_DEPTH = 12,      /* pushes that one load is given in a step */
    NEARBY_ESCORTS = 10, /* those that a load looks at, where escorts are many */
    STORE_BACKLOG = 2,   /* loads may wait at the inputs, until stores come before retrievals */
    SPOILT_RUNS = 2,     /* what it takes to get past a load that is in the way */
    MAX_REFUSALS = 2,
    FORBIDDEN = 1 << 14,
    NO_OWNER = MAX_CELLS,
    QUIET_STEPS = 4, /* without progress, until the first load minds no other */
    NO_BID = INT32_MAX,
};

/* What a cell holds. From 0 up, it is a requested load's place in the list. */
enum { HOLDS_LOAD = -1, HOLDS_FREE_ESCORT = -2, HOLDS_BARRED = -3 };

typedef struct {
    int key;
    Cell escort;
    Direction way;
    int time; /* steps until the push; 0 is this one */
} Bid;

/* A load, as it will be after the pushes that it has been given. */
typedef struct {
    Cell cell;
    int goal;
    int time;
    int depth;
    Direction first_way;
    bool stale; /* its bid is for another cell */
    Bid bid;
    Cell refused[MAX_REFUSALS]; /* escorts that proved to be hemmed in */
    int refusals;
} Bidder;

/* Where an escort is bound. */
typedef struct {
    const uint8_t *runs_left; /* NULL if nowhere */
    Cell cell;
    Direction way;
    int time;
    int owner; /* the load that it serves, or NO_OWNER */
} Errand;

struct Policy {
    const DispatchModel *model;
    EscortDistances distances;
    const Cell *parking;
    int parking_count;
    int64_t work;

    const DispatchState *state;
    int noise;
    Rng rng;
    int16_t *holds;  /* by cell; a cell that a run uses is barred */
    int *open_at;    /* by cell, the steps until a load can enter it or its escort can leave */
    int *free_place; /* by cell, its place in `free`, or -1 */
    Cell *free;      /* the escorts without an errand, and the outputs that will become escorts */
    int free_count;
    Bidder bidders[MAX_FOCUS];
    int bidder_count;
    uint64_t wanted[DIRECTION_COUNT][MAX_SIDE]; /* by line, the bidders that would go that way */
    uint64_t present[2][MAX_SIDE];              /* all of them, by row and by column */

    Run *runs;
    int run_count;
    Cell *entries;
    int entry_count;
};

Policy *policy_new(const DispatchModel *model, size_t memory_cap) {
    const size_t cells = (size_t)model->floor.cells;
    Policy *policy = alloc_array(1, sizeof *policy);
    policy->model = model;
    policy->distances = distances_new(&model->floor, memory_cap);
    policy->holds = alloc_array(cells, sizeof *policy->holds);
    policy->open_at = alloc_array(cells, sizeof *policy->open_at);
    policy->free_place = alloc_array(cells, sizeof *policy->free_place);
    policy->free = alloc_array(cells, sizeof *policy->free);
    policy->runs = alloc_array(cells, sizeof *policy->runs);
    policy->entries = alloc_array(cells, sizeof *policy->entries);
    return policy;
}

void policy_free(Policy *policy) {
    if (policy) {
        distances_free(&policy->distances);
        free(policy->holds);
        free(policy->open_at);
        free(policy->free_place);
        free(policy->free);
        free(policy->runs);
        free(policy->entries);
        free(policy);
    }
}

EscortDistances *policy_distances(Policy *policy) {
    return &policy->distances;
}

void policy_set_parking(Policy *policy, const Cell *cells, int count) {
    policy->parking = cells;
    policy->parking_count = count;
}

int64_t policy_work(const Policy *policy) {
    return policy->work;
}

static int blur(Policy *policy) {
    if (policy->noise == 0) {
        return 0;
    }
    policy->rng.state = policy->rng.state * 6364136223846793005U + 1442695040888963407U;
    return (int)((policy->rng.state >> 48) * (uint64_t)policy->noise >> 16);
}

static int count_to_three(uint64_t bits) {
    const uint64_t but_one = bits & (bits - 1);
    return (bits != 0) + (but_one != 0) + ((but_one & (but_one - 1)) != 0);
}

static void add_free(Policy *policy, Cell cell) {
    policy->free_place[cell] = policy->free_count;
    policy->free[policy->free_count++] = cell;
}

static void take_free(Policy *policy, Cell cell) {
    const Cell last = policy->free[--policy->free_count];
    policy->free[policy->free_place[cell]] = last;
    policy->free_place[last] = policy->free_place[cell];
    policy->free_place[cell] = -1;
    policy->holds[cell] = HOLDS_BARRED;
}

static void mark_wanted(Policy *policy, const Bidder *bidder, bool wanted) {
    const Site *site = &policy->model->floor.sites[bidder->cell];
    for (Direction way = EAST; way <= NORTH; way++) {
        uint64_t *line = &policy->present[way][site_line(site, way)];
        *line = wanted ? *line | site_bit(site, way) : *line & ~site_bit(site, way);
    }
    for (unsigned ways = dispatch_way_out(policy->model, bidder->goal, bidder->cell)->downhill;
         ways; ways &= ways - 1) {
        const Direction way = (Direction)__builtin_ctz(ways);
        uint64_t *line = &policy->wanted[way][site_line(site, way)];
        *line = wanted ? *line | site_bit(site, way) : *line & ~site_bit(site, way);
    }
}

static void begin_step(Policy *policy, const DispatchState *state) {
    const DispatchModel *model = policy->model;
    const size_t cells = (size_t)model->floor.cells;
    distances_trim(&policy->distances);
    policy->state = state;
    policy->free_count = policy->run_count = policy->entry_count = 0;
    memset(policy->holds, 0xff, cells * sizeof *policy->holds);
    memset(policy->free_place, 0xff, cells * sizeof *policy->free_place);
    memset(policy->open_at, 0, cells * sizeof *policy->open_at);
    memset(policy->wanted, 0, sizeof policy->wanted);
    memset(policy->present, 0, sizeof policy->present);
    for (int i = 0; i < state->escort_count; i++) {
        policy->holds[state->escorts[i]] = HOLDS_FREE_ESCORT;
        add_free(policy, state->escorts[i]);
    }
    for (int i = 0; i < state->hold_count; i++) {
        policy->holds[state->holds[i].cell] = HOLDS_BARRED;
        policy->open_at[state->holds[i].cell] = state->holds[i].steps;
        if (model->terms.rules.after == AFTER_LEAVE) {
            add_free(policy, state->holds[i].cell);
        }
    }
    policy->bidder_count = min_int(state->load_count, MAX_FOCUS);
    for (int i = 0; i < state->load_count; i++) {
        policy->holds[state->loads[i].cell] = (int16_t)i;
    }
    for (int i = 0; i < policy->bidder_count; i++) {
        policy->bidders[i] =
            (Bidder){.cell = state->loads[i].cell, .goal = state->loads[i].goal, .stale = true};
        mark_wanted(policy, &policy->bidders[i], true);
    }
    policy->work += 60 + model->floor.cells / 16 + 6 * state->load_count + state->escort_count;
}

/* The free escorts worth a look from `cell`: all, or the nearest where they are many. */
static const Cell *escorts_near(Policy *policy, Cell cell, Cell *nearby, int *count) {
    const Layout *layout = &policy->model->layout;
    if (policy->free_count * policy->free_count <=
            4 * NEARBY_ESCORTS * policy->model->floor.cells / 4 ||
        policy->free_count <= 2 * NEARBY_ESCORTS) {
        *count = policy->free_count;
        return policy->free;
    }
    const Site *site = &policy->model->floor.sites[cell];
    *count = 0;
    for (int radius = 1; *count < NEARBY_ESCORTS && radius < layout->cols + layout->rows;
         radius++) {
        const int top = min_int(site->row + radius, layout->rows - 1);
        for (int row = max_int(site->row - radius, 0); row <= top; row++) {
            const int aside = radius - abs(row - site->row);
            const Cell middle = layout_cell(layout, site->col, row);
            if (aside <= site->col && policy->free_place[middle - aside] >= 0) {
                nearby[(*count)++] = middle - aside;
            }
            if (aside > 0 && site->col + aside < layout->cols &&
                policy->free_place[middle + aside] >= 0) {
                nearby[(*count)++] = middle + aside;
            }
        }
        policy->work += 2 * radius;
    }
    return nearby;
}

/* What it is worth that the load number `index` slides towards `way` now. */
static int slide_value(const Policy *policy, int index, Direction way, int owner) {
    const DispatchWeights *weights = &policy->model->weights;
    const RequestedLoad *load = &policy->state->loads[index];
    const bool downhill =
        dispatch_way_out(policy->model, load->goal, load->cell)->downhill >> way & 1;
    const int leader = weights->leader / (index + 1);
    int value = downhill ? weights->advance + leader : -weights->setback - leader;
    if (index < policy->bidder_count && policy->bidders[index].depth > 0 &&
        policy->bidders[index].first_way != way) {
        value -= weights->upset;
    }
    if (!downhill && index < owner) {
        value -= index == 0 ? FORBIDDEN : weights->senior;
    }
    return value;
}

/* Whether a run from `escort` to the load on `cell` would take a bidder between them uphill. */
static bool line_is_spoilt(const Policy *policy, Cell escort, Cell cell, Direction way) {
    const DispatchModel *model = policy->model;
    const int line = site_line(&model->floor.sites[cell], way);
    return (model->pulls[escort][way] & model->pulls[cell][direction_opposite(way)] &
            policy->present[way & 1][line] & ~policy->wanted[way][line]) != 0;
}

/* The free escort that could push the load on `cell` in this very step, or NO_CELL. */
static Cell escort_in_line(const Policy *policy, Cell cell, Direction way, int owner, int *harm) {
    const Floor *floor = &policy->model->floor;
    for (Cell at = floor_link(floor, cell, way); at != NO_CELL; at = floor_link(floor, at, way)) {
        const int holds = policy->holds[at];
        if (holds == HOLDS_FREE_ESCORT) {
            return at;
        }
        if (holds == HOLDS_BARRED || floor->moves == MOVES_SINGLE ||
            (holds >= 0 && floor->moves == MOVES_TANDEM)) {
            break;
        }
        *harm += holds >= 0 ? max_int(-slide_value(policy, holds, way, owner), 0) : 0;
    }
    return NO_CELL;
}

static bool has_refused(const Bidder *bidder, Cell escort) {
    for (int i = 0; i < bidder->refusals; i++) {
        if (bidder->refused[i] == escort) {
            return true;
        }
    }
    return false;
}

static void bid_for_push(Policy *policy, Bidder *bidder, Direction way, const Cell *escorts,
                         int count, int base) {
    const DispatchModel *model = policy->model;
    const DispatchWeights *weights = &model->weights;
    const Floor *floor = &model->floor;
    const Cell cell = bidder->cell;
    const Cell next = floor_link(floor, cell, way);
    const int ready = max_int(bidder->time, policy->open_at[next]);
    if (ready >= HELD_FOR_GOOD / 2) {
        return;
    }
    const uint8_t *runs_left = distances_to_push(&policy->distances, cell, way);
    int harm = 0;
    const Cell in_line =
        ready == 0 ? escort_in_line(policy, cell, way, (int)(bidder - policy->bidders), &harm)
                   : NO_CELL;
    Bid best = {.key = NO_BID, .way = way};
    if (in_line != NO_CELL && harm < FORBIDDEN) {
        harm = policy->state->quiet > QUIET_STEPS && bidder == policy->bidders ? 0 : harm;
        best = (Bid){weights->near * floor_blocks(floor, in_line, cell) +
                         harm * weights->harm / STEP_COST,
                     in_line, way, 0};
        count = harm > 0 ? count : 0;
    }
    const int earliest = max_int(ready, 1);
    for (int i = 0; i < count; i++) {
        const Cell escort = escorts[i];
        const int runs = runs_left[escort] == 0 && line_is_spoilt(policy, escort, cell, way)
                             ? SPOILT_RUNS
                             : runs_left[escort];
        const int arrival = runs + policy->open_at[escort] * (escort != next);
        const int time = max_int(arrival, earliest);
        const int key = time * STEP_COST + weights->travel * runs +
                        weights->spare * (time - arrival) +
                        weights->near * floor_blocks(floor, escort, cell);
        if (key < best.key && runs != NO_ROUTE && !has_refused(bidder, escort)) {
            best = (Bid){key, escort, way, time};
        }
    }
    policy->work += 8 + count;
    if (best.key == NO_BID) {
        return;
    }
    const Site *site = &floor->sites[cell];
    const uint64_t line = model->pulls[cell][way] | model->pulls[cell][direction_opposite(way)];
    best.key +=
        base + blur(policy) +
        weights->detour * dispatch_way_out(model, bidder->goal, cell)->detour[way] / STEP_COST -
        weights->company * count_to_three(policy->wanted[way][site_line(site, way)] & line);
    if (best.key < bidder->bid.key) {
        bidder->bid = best;
    }
}

static void make_bid(Policy *policy, int index) {
    const DispatchModel *model = policy->model;
    const DispatchWeights *weights = &model->weights;
    const RequestedLoad *load = &policy->state->loads[index];
    Bidder *bidder = &policy->bidders[index];
    bidder->stale = false;
    bidder->bid.key = NO_BID;
    if (model->layout.output[bidder->cell] || bidder->depth >= MAX_DEPTH) {
        return;
    }
    const WayOut *out = dispatch_way_out(model, bidder->goal, bidder->cell);
    Cell nearby[NEARBY_ESCORTS + 4 * MAX_SIDE];
    int count = 0;
    const Cell *escorts = escorts_near(policy, bidder->cell, nearby, &count);
    int base = (int)((int64_t)weights->distance * load->rank_key / (4 * STEP_COST)) +
               weights->rank * index / 4 + weights->depth * bidder->depth;
    base -= load->urgent ? model->patience * STEP_COST : 0;
    const bool is_alone = policy->state->escort_count == 1;
    for (int pass = 0; pass < 2; pass++) {
        for (Direction way = 0; way < DIRECTION_COUNT; way++) {
            if ((out->downhill >> way & 1) != pass && out->detour[way] < INT16_MAX) {
                bid_for_push(policy, bidder, way, escorts, count, base);
            }
        }
        /* A load goes uphill only where its escort leaves it no better choice. */
        if (bidder->depth > 0 || (bidder->bid.key != NO_BID && !is_alone)) {
            break;
        }
    }
}

/* Notes that the load will be pushed towards `way` after `time` steps. */
static void advance(Policy *policy, Bidder *bidder, Direction way, int time) {
    const DispatchModel *model = policy->model;
    mark_wanted(policy, bidder, false);
    bidder->first_way = bidder->depth++ == 0 ? way : bidder->first_way;
    bidder->cell = floor_link(&model->floor, bidder->cell, way);
    bidder->time = time + 1;
    bidder->refusals = 0;
    bidder->stale = true;
    if (model->layout.output[bidder->cell]) {
        policy->open_at[bidder->cell] = time + 1 + model->hold;
    } else {
        mark_wanted(policy, bidder, true);
    }
}

static int runs_to_go(const Policy *policy, const Errand *errand, Cell from) {
    const int runs = errand->runs_left[from];
    return runs == 0 && line_is_spoilt(policy, from, errand->cell, errand->way) ? SPOILT_RUNS
                                                                                : runs;
}

static int errand_cost(const Policy *policy, const Errand *errand, Cell end) {
    const DispatchWeights *weights = &policy->model->weights;
    if (!errand->runs_left) {
        return 0;
    }
    const int runs = runs_to_go(policy, errand, end);
    return weights->late * max_int(runs + 1 - errand->time, 0) + weights->remain * runs +
           weights->close * floor_blocks(&policy->model->floor, end, errand->cell);
}

/* How many bidders an escort on `end` could advance across the line of `way`. */
static int openings(const Policy *policy, Cell end, Direction way) {
    const Direction left = (way + 1) % DIRECTION_COUNT;
    const Direction right = direction_opposite(left);
    const int line = site_line(&policy->model->floor.sites[end], left);
    const uint64_t *pulls = policy->model->pulls[end];
    return count_to_three((policy->wanted[left][line] & pulls[left]) |
                          (policy->wanted[right][line] & pulls[right]));
}

typedef struct {
    int value;
    Cell last;
    Direction way; /* that the loads slide */
} RunChoice;

/* Tries each run by which `escort` slides loads towards `way`, and reaches `through` if that is a
 * cell. */
static void try_runs(Policy *policy, Cell escort, Direction way, Cell through, const Errand *errand,
                     RunChoice *best) {
    const DispatchWeights *weights = &policy->model->weights;
    const Floor *floor = &policy->model->floor;
    const Direction back = direction_opposite(way);
    int value = 0;
    for (Cell end = floor_link(floor, escort, back); end != NO_CELL;
         end = floor_link(floor, end, back)) {
        const int holds = policy->holds[end];
        if (holds < HOLDS_LOAD) {
            break;
        }
        policy->work += 2;
        value +=
            (holds >= 0 ? slide_value(policy, holds, way, errand->owner) : 0) - weights->length;
        through = end == through ? NO_CELL : through;
        if (through == NO_CELL) {
            const int total = value - errand_cost(policy, errand, end) + blur(policy) +
                              weights->opening * openings(policy, end, way) -
                              weights->inward * floor_level(floor, end);
            if (total > best->value) {
                *best = (RunChoice){total, end, way};
            }
        }
        if (floor->moves == MOVES_SINGLE || (holds >= 0 && floor->moves == MOVES_TANDEM)) {
            break;
        }
    }
}

static void commit_run(Policy *policy, Cell escort, RunChoice choice) {
    const Direction back = direction_opposite(choice.way);
    take_free(policy, escort);
    if (choice.last != escort) {
        policy->runs[policy->run_count++] = (Run){escort, choice.last};
    }
    for (Cell cell = escort; cell != choice.last;) {
        cell = floor_link(&policy->model->floor, cell, back);
        const int index = policy->holds[cell];
        policy->holds[cell] = HOLDS_BARRED;
        if (index < 0 || index >= policy->bidder_count) {
            continue;
        }
        Bidder *bidder = &policy->bidders[index];
        if (bidder->depth == 0 || bidder->first_way != choice.way) {
            mark_wanted(policy, bidder, false);
            *bidder = (Bidder){.cell = cell, .goal = bidder->goal};
            advance(policy, bidder, choice.way, 0);
        }
    }
}

static bool may_run(const Policy *policy) {
    return policy->model->parallel || policy->run_count == 0;
}

/* The best run for a free escort on its errand. It ends on the escort itself if that should wait.
 */
static RunChoice choose_run(Policy *policy, Cell escort, const Errand *errand) {
    const DispatchWeights *weights = &policy->model->weights;
    RunChoice best = {.last = escort};
    if (policy->holds[escort] != HOLDS_FREE_ESCORT || !may_run(policy)) {
        return best;
    }
    best.value =
        blur(policy) - errand_cost(policy, errand, escort) -
        weights->inward * floor_level(&policy->model->floor, escort) +
        weights->opening * max_int(openings(policy, escort, EAST), openings(policy, escort, NORTH));
    for (Direction way = 0; way < DIRECTION_COUNT; way++) {
        try_runs(policy, escort, way, NO_CELL, errand, &best);
    }
    return best;
}

/* Under `block`, the loads that wait in the same line will ride along. */
static void advance_line(Policy *policy, Bidder *leader) {
    const DispatchModel *model = policy->model;
    const Bid bid = leader->bid;
    const Cell cell = leader->cell;
    const Site *site = &model->floor.sites[cell];
    const int line = site_line(site, bid.way);
    advance(policy, leader, bid.way, bid.time);
    const uint64_t riders = policy->wanted[bid.way][line] & model->pulls[cell][bid.way];
    for (int i = 0; model->floor.moves == MOVES_BLOCK && riders && i < policy->bidder_count; i++) {
        Bidder *bidder = &policy->bidders[i];
        const Site *other = &model->floor.sites[bidder->cell];
        if (site_line(other, bid.way) == line && riders & site_bit(other, bid.way) &&
            bidder->time <= bid.time && !model->layout.output[bidder->cell]) {
            advance(policy, bidder, bid.way, bid.time);
        }
    }
}

static void grant(Policy *policy, int index) {
    Bidder *bidder = &policy->bidders[index];
    const Bid bid = bidder->bid;
    Errand errand = {.cell = bidder->cell, .way = bid.way, .time = bid.time, .owner = index};
    if (bid.time == 0) {
        RunChoice best = {.value = INT32_MIN};
        try_runs(policy, bid.escort, bid.way, bidder->cell, &errand, &best);
        commit_run(policy, bid.escort, best);
        return;
    }
    errand.runs_left = distances_to_push(&policy->distances, bidder->cell, bid.way);
    const RunChoice choice = choose_run(policy, bid.escort, &errand);
    const bool is_late = runs_to_go(policy, &errand, choice.last) >= bid.time;
    if (is_late && bidder->refusals < min_int(MAX_REFUSALS, policy->free_count - 1) &&
        policy->holds[bid.escort] == HOLDS_FREE_ESCORT) {
        bidder->refused[bidder->refusals++] = bid.escort;
        bidder->stale = true;
        return;
    }
    const int depth = bidder->depth;
    const Cell cell = bidder->cell;
    commit_run(policy, bid.escort, choice);
    if (bidder->depth == depth && bidder->cell == cell) {
        advance_line(policy, bidder);
    }
}

static bool bid_stands(const Policy *policy, const Bidder *bidder) {
    const Bid *bid = &bidder->bid;
    const Cell next = floor_link(&policy->model->floor, bidder->cell, bid->way);
    return policy->free_place[bid->escort] >= 0 && policy->open_at[next] <= bid->time &&
           (bid->time > 0 ||
            escort_in_line(policy, bidder->cell, bid->way, 0, &(int){0}) == bid->escort);
}

/* Bids only get worse as escorts are taken, so one is checked only when it is the best. */
static void serve_loads(Policy *policy) {
    while (policy->free_count > 0 && may_run(policy)) {
        int best = -1;
        int least = NO_BID;
        for (int i = 0; i < policy->bidder_count; i++) {
            if (policy->bidders[i].stale) {
                make_bid(policy, i);
            }
            if (policy->bidders[i].bid.key < least) {
                least = policy->bidders[i].bid.key;
                best = i;
            }
        }
        policy->work += 4 + policy->bidder_count / 2;
        if (best < 0) {
            return;
        }
        if (bid_stands(policy, &policy->bidders[best])) {
            grant(policy, best);
        } else {
            policy->bidders[best].stale = true;
        }
    }
}

/* The free escort that is soonest on `cell`, or NO_CELL. Lowers `*least` to its cost. */
static Cell soonest_escort(Policy *policy, Cell cell, int *least) {
    const uint8_t *runs_left = distances_to_cell(&policy->distances, cell);
    Cell nearby[NEARBY_ESCORTS + 4 * MAX_SIDE];
    int count = 0;
    const Cell *escorts = escorts_near(policy, cell, nearby, &count);
    Cell best = NO_CELL;
    for (int i = 0; i < count; i++) {
        const Cell escort = escorts[i];
        const int cost =
            runs_left[escort] * 2 * MAX_SIDE + floor_blocks(&policy->model->floor, escort, cell);
        if (cost < *least && runs_left[escort] != NO_ROUTE &&
            policy->holds[escort] == HOLDS_FREE_ESCORT) {
            *least = cost;
            best = escort;
        }
    }
    policy->work += 4 + count;
    return best;
}

static void send_to_cell(Policy *policy, Cell escort, Cell cell) {
    const Errand errand = {distances_to_cell(&policy->distances, cell), cell, EAST, 0, NO_OWNER};
    commit_run(policy, escort, choose_run(policy, escort, &errand));
}

/* Lets up to `count` loads in, or sends escorts to the inputs for them. Returns how many. */
static int serve_inputs(Policy *policy, int count) {
    const DispatchModel *model = policy->model;
    int served = 0;
    for (int i = 0; i < model->input_count && served < count; i++) {
        if (policy->holds[model->inputs[i]] == HOLDS_FREE_ESCORT) {
            take_free(policy, model->inputs[i]);
            policy->entries[policy->entry_count++] = model->inputs[i];
            served++;
        }
    }
    for (; served < min_int(count, 3 * model->input_count) && may_run(policy); served++) {
        int least = INT32_MAX;
        Cell escort = NO_CELL;
        Cell input = NO_CELL;
        for (int i = 0; i < model->input_count; i++) {
            const int taken = policy->holds[model->inputs[i]] == HOLDS_BARRED ? 3 * MAX_SIDE : 0;
            int cost = least - taken;
            const Cell found = soonest_escort(policy, model->inputs[i], &cost);
            if (found != NO_CELL) {
                least = cost + taken;
                escort = found;
                input = model->inputs[i];
            }
        }
        if (escort == NO_CELL) {
            break;
        }
        send_to_cell(policy, escort, input);
    }
    return served;
}

static void park(Policy *policy) {
    const int count = min_int(policy->parking_count, policy->free_count);
    bool taken[MAX_SIDE];
    for (int i = 0; i < count; i++) {
        taken[i] = policy->holds[policy->parking[i]] == HOLDS_FREE_ESCORT;
        if (taken[i]) {
            take_free(policy, policy->parking[i]);
        }
    }
    for (int i = 0; i < count && may_run(policy); i++) {
        int least = INT32_MAX;
        const Cell escort = taken[i] ? NO_CELL : soonest_escort(policy, policy->parking[i], &least);
        if (escort != NO_CELL) {
            send_to_cell(policy, escort, policy->parking[i]);
        }
    }
}

DispatchStep policy_decide(Policy *policy, const DispatchState *state, uint32_t variant) {
    /* Chance also shakes the plain step out of a cycle. */
    const bool blurred = variant != PLAIN_STEP || state->quiet > policy->model->patience / 3;
    const int noise = policy->model->weights.noise;
    policy->rng = (Rng){(uint64_t)state->quiet << 32 | variant};
    policy->noise = blurred ? noise / 4 + rng_below(&policy->rng, noise * 3 / 2) : 0;
    policy->rng.state = rng_next(&policy->rng);
    begin_step(policy, state);
    const int stores = min_int(state->entering, state->escort_count - 1);
    const bool load_is_urgent = state->load_count > 0 && state->loads[0].urgent;
    const int pressing =
        load_is_urgent ? 0 : max_int(state->entering - STORE_BACKLOG, state->entry_urgent);
    const int served = serve_inputs(policy, min_int(pressing, stores));
    serve_loads(policy);
    serve_inputs(policy, stores - served);
    park(policy);
    return (DispatchStep){policy->runs, policy->run_count, policy->entries, policy->entry_count};
}

Forecast policy_forecast(const Policy *policy) {
    const DispatchModel *model = policy->model;
    const DispatchWeights *weights = &model->weights;
    const DispatchState *state = policy->state;
    const int teams =
        model->parallel
            ? state->escort_count + state->hold_count * (model->terms.rules.after == AFTER_LEAVE)
            : 1;
    int64_t free_at[MAX_GOALS];
    memset(free_at, 0, sizeof *free_at * (size_t)model->goal_count);
    const int gap = (min_int(model->hold, 1024) + 1) * weights->e_gap * STEP_COST;
    int64_t sum = 0;
    int64_t last = 0;
    int64_t ahead = 0;
    for (int i = 0; i < state->load_count; i++) {
        const RequestedLoad *load = &state->loads[i];
        const bool bids = i < policy->bidder_count;
        const WayOut *now = dispatch_way_out(model, load->goal, load->cell);
        const WayOut *then =
            bids ? dispatch_way_out(model, load->goal, policy->bidders[i].cell) : now;
        const int time = bids ? policy->bidders[i].time : 0;
        const int64_t left = ((int64_t)then->cost * weights->e_time +
                              (int64_t)now->cost * (STEP_COST - weights->e_time)) *
                             STEP_COST / model->push_cost;
        ahead += left;
        int64_t arrival =
            time * STEP_COST * weights->e_time + left * weights->e_pace / STEP_COST +
            (ahead * weights->e_share / STEP_COST + (int64_t)i * weights->e_crowd * STEP_COST) /
                max_int(teams, 1);
        const int64_t wait = free_at[now->goal] - arrival;
        const bool queues = model->goal_count > 1 || model->output_count == 1;
        free_at[now->goal] = arrival + (wait > 0 ? wait : 0) + gap;
        arrival += queues && wait > 0 ? wait * weights->e_tail / STEP_COST : 0;
        sum += arrival * load->requests;
        last = arrival > last ? arrival : last;
    }
    return (Forecast){sum / STEP_COST, last / STEP_COST};
}
