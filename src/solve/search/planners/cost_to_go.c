#include "config.h"

#include "solve/search/planners/cost_to_go.h"

#include <math.h>

typedef struct {
    double low;
    double high;
} WeightRange;

/* Where each weight did well on random scenarios of four loads. */
typedef struct {
    WeightRange pace;
    WeightRange waiting;
    WeightRange apart;
    WeightRange mean;
    WeightRange queue;
    int windows; /* how many of 0, 1, 3, 7, ... */
} WeightProfile;

static const WeightProfile OVERLAPPING = {{1.7, 3}, {0.1, 0.8}, {0, 0}, {0.3, 1}, {3, 6}, 3};
static const WeightProfile MAKESPAN_BY_RUNS = {{1.1, 2.2}, {0, 0.8}, {0.6, 1.6}, {0, 0}, {0, 0}, 6};
static const WeightProfile MAKESPAN_BY_MOVES = {{2.1, 3.4}, {0, 0.8}, {0.8, 1.8},
                                                {0, 0},     {0, 0},   6};
static const WeightProfile FLOWTIME_BY_RUNS = {{1.8, 3.4}, {0.4, 1}, {0, 0.4}, {0, 0}, {0, 0}, 6};
static const WeightProfile FLOWTIME_BY_MOVES = {{3.2, 5}, {0.4, 1}, {0, 0.4}, {0, 0}, {0, 0}, 6};

static const WeightProfile *profile_of(const Problem *problem) {
    const Objective objective = problem->scenario->objective;
    const bool by_moves = objective == OBJECTIVE_MOVES || problem->floor.moves == MOVES_SINGLE;
    if (problem_overlaps(problem)) {
        return &OVERLAPPING;
    }
    if (objective == OBJECTIVE_FLOWTIME) {
        return by_moves ? &FLOWTIME_BY_MOVES : &FLOWTIME_BY_RUNS;
    }
    return by_moves ? &MAKESPAN_BY_MOVES : &MAKESPAN_BY_RUNS;
}

static double draw(Rng *rng, WeightRange range) {
    return range.low + (range.high - range.low) * rng_unit(rng);
}

BeamWeights beam_weights_draw(const Problem *problem, Rng *rng) {
    const WeightProfile *profile = profile_of(problem);
    BeamWeights weights;
    weights.pace = draw(rng, profile->pace);
    weights.waiting = draw(rng, profile->waiting);
    weights.apart = draw(rng, profile->apart);
    weights.mean = draw(rng, profile->mean);
    weights.queue = draw(rng, profile->queue);
    weights.reserve = draw(rng, (WeightRange){0, 0.5});
    weights.moves = 1.0 / (32 << rng_below(rng, 6));
    weights.window = (1 << rng_below(rng, profile->windows)) - 1;
    const int alike = problem->load_count > 1 ? rng_below(rng, 4) : 0;
    weights.most_alike = alike == 0 ? 0 : 1 << (2 * alike - 1);
    return weights;
}

static int focus_on_nearest(const Draft *draft, Prospect *loads) {
    int count = 0;
    for (int i = 0; i < draft->load_count; i++) {
        const int level = draft->levels[draft->loads[i]];
        int at = count;
        count += count < FOCUS;
        for (; at > 0 && draft->levels[loads[at - 1].cell] > level; at--) {
            if (at < FOCUS) {
                loads[at] = loads[at - 1];
            }
        }
        if (at < FOCUS) {
            loads[at].cell = draft->loads[i];
        }
    }
    return count;
}

int cost_to_go_errand(const Problem *problem) {
    return problem->layout.cols + problem->layout.rows;
}

/* The least cost at which `load` gains a level. Adds the escorts missing on its way to `errands`.
 */
static int next_push(const DraftPool *pool, const Draft *draft, Cell load, int *errands) {
    const Floor *floor = &pool->problem->floor;
    Cost best = cost_of(INT32_MAX, 0);
    int missing = FAR;
    for (Direction way = 0; way < DIRECTION_COUNT; way++) {
        const Cell to = floor_link(floor, load, way);
        if (to == NO_CELL || draft->levels[to] != draft->levels[load] - 1) {
            continue;
        }
        missing = min_int(missing, draft_bottlenecks(floor, draft, load, way).missing);
        for (int escort = 0; escort < draft->escort_count; escort++) {
            const RouteQuery query = draft_query(pool, draft, (Push){escort, load, way});
            best = cost_min(best, route_estimate(floor, &query));
        }
    }
    *errands += missing;
    return (int)cost_first(best);
}

/* Loads that travel together share their escorts' detours. This is the length of a tree in which
 * each load joins one nearer the outputs, or goes alone. */
static int tree_length(const Floor *floor, const Draft *draft, const Prospect *loads, int count) {
    int length = 0;
    for (int i = 0; i < count; i++) {
        const int level = draft->levels[loads[i].cell];
        int branch = level;
        for (int other = 0; other < count; other++) {
            if (draft->levels[loads[other].cell] < level + (other < i)) {
                branch = min_int(branch, floor_blocks(floor, loads[i].cell, loads[other].cell) - 1);
            }
        }
        length += branch;
    }
    return length;
}

/* Sorts the loads by their cost to go, and sums up the objective. */
static double total(const Problem *problem, const BeamWeights *weights, const Draft *draft,
                    Prospect *loads, int count, double now) {
    for (int i = 1; i < count; i++) {
        for (int at = i; at > 0 && loads[at - 1].rest > loads[at].rest; at--) {
            const Prospect later = loads[at - 1];
            loads[at - 1] = loads[at];
            loads[at] = later;
        }
    }
    double steps[FOCUS];
    double last = problem_overlaps(problem) ? (double)draft->score.makespan : now;
    double sum = (double)draft->score.flowtime;
    for (int i = 0; i < count; i++) {
        steps[i] = problem_overlaps(problem) ? loads[i].rest : last + loads[i].rest;
        if (problem_overlaps(problem) && i >= problem->output_count) {
            steps[i] = fmax(steps[i], steps[i - problem->output_count] + weights->queue);
        }
        last = steps[i] > last ? steps[i] : last;
        sum += steps[i];
    }
    const double mean = (sum + last * (draft->load_count - count)) / problem->load_count;
    const double share = problem->scenario->objective == OBJECTIVE_FLOWTIME ? 1 : weights->mean;
    return last + share * (mean - last) +
           (weights->apart > 0 ? weights->apart * tree_length(&problem->floor, draft, loads, count)
                               : 0);
}

/* The cost so far, on the scale of a route's estimate. */
static int present(const Problem *problem, const Draft *draft, Cell load) {
    if (problem->scenario->objective == OBJECTIVE_MOVES) {
        return 0;
    }
    return problem_overlaps(problem) ? draft->busy[load] : draft->now;
}

static double spent(const Problem *problem, const Draft *draft) {
    return problem->scenario->objective == OBJECTIVE_MOVES ? (double)draft->score.moves
                                                           : draft->now;
}

/* By how many steps' worth the runs so far were slower than the mean of the two axes. */
static double slowness(const Problem *problem, const Draft *draft) {
    const double mean = (problem->times.east_west + problem->times.north_south) / 2.0;
    return problem_overlaps(problem) ? 0 : (double)draft->score.milliseconds / mean - draft->now;
}

/* How late, on average, the escorts could be at work beside an output. */
static double escort_lateness(const Problem *problem, const Draft *draft) {
    int sum = 0;
    for (int i = 0; i < draft->escort_count; i++) {
        const Cell cell = draft->escorts[i].cell;
        sum += problem_overlaps(problem) ? draft->busy[cell] : 0;
        sum += problem->floor.moves == MOVES_SINGLE || !problem_overlaps(problem)
                   ? floor_level(&problem->floor, cell) % FAR
                   : 0;
    }
    return (double)sum / draft->escort_count;
}

CostToGo cost_to_go_of(const DraftPool *pool, const BeamWeights *weights, const Draft *draft) {
    const Problem *problem = pool->problem;
    CostToGo cost_to_go;
    cost_to_go.count = focus_on_nearest(draft, cost_to_go.loads);
    int errands = 0;
    int unfocused_levels = 0;
    for (int i = 0; i < draft->load_count; i++) {
        unfocused_levels += draft->levels[draft->loads[i]];
    }
    for (int i = 0; i < cost_to_go.count; i++) {
        Prospect *load = &cost_to_go.loads[i];
        const int level = draft->levels[load->cell];
        const int now = present(problem, draft, load->cell);
        load->next = next_push(pool, draft, load->cell, &errands);
        load->rest = weights->pace * level + weights->waiting * (load->next - now - weights->pace) +
                     (problem_overlaps(problem) ? now : 0);
        unfocused_levels -= level;
    }
    const Cost so_far = cost_of_score(draft->score, problem->scenario->objective);
    cost_to_go.fixed =
        errands * cost_to_go_errand(problem) + weights->moves * (double)cost_second(so_far) +
        weights->pace * unfocused_levels + weights->reserve * escort_lateness(problem, draft) +
        slowness(problem, draft);
    cost_to_go.value = cost_to_go.fixed + total(problem, weights, draft, cost_to_go.loads,
                                                cost_to_go.count, spent(problem, draft));
    return cost_to_go;
}

double cost_to_go_after(const Problem *problem, const BeamWeights *weights, const Draft *draft,
                        const CostToGo *cost_to_go, int index, Cell to, Cost route) {
    Prospect loads[FOCUS];
    for (int i = 0; i < cost_to_go->count; i++) {
        loads[i] = cost_to_go->loads[i];
    }
    const double cost = (double)cost_first(route);
    loads[index].cell = to;
    loads[index].rest = weights->pace * draft->levels[to] + (problem_overlaps(problem) ? cost : 0);
    const bool by_moves = problem->scenario->objective == OBJECTIVE_MOVES;
    return cost_to_go->fixed + (by_moves ? 0 : weights->moves * (double)cost_second(route)) +
           total(problem, weights, draft, loads, cost_to_go->count,
                 cost + (by_moves ? spent(problem, draft) : 0));
}
