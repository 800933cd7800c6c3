#include "config.h"

#include "solve/search/outlook.h"

#include <math.h>

static double between(Rng *rng, double low, double high) {
    return low + (high - low) * rng_unit(rng);
}

Weights weights_draw(const Quest *quest, Rng *rng) {
    Weights weights;
    weights.pace = quest_overlaps(quest) ? between(rng, 1, 3) : between(rng, 1.5, 4.5);
    weights.waiting = between(rng, 0, 1);
    weights.sum = between(rng, 0, 1);
    weights.reserve = between(rng, 0, 1);
    weights.moves = exp(between(rng, -7, -2));
    weights.queue = between(rng, 0, 4);
    weights.window = rng_below(rng, 8);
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

static int next_push(const DraftPool *pool, const Draft *draft, Cell load) {
    const Floor *floor = &pool->quest->floor;
    Cost best = cost_of(INT32_MAX, 0);
    for (Direction way = 0; way < DIRECTION_COUNT; way++) {
        const Cell to = floor_link(floor, load, way);
        if (to == NO_CELL || draft->levels[to] != draft->levels[load] - 1) {
            continue;
        }
        for (int escort = 0; escort < draft->escort_count; escort++) {
            const RouteQuery query = draft_query(pool, draft, (Push){escort, load, way});
            best = cost_min(best, route_estimate(floor, &query));
        }
    }
    return (int)cost_first(best);
}

/* Sorts the loads by their cost to go, and sums up the objective. */
static double total(const Quest *quest, const Weights *weights, const Draft *draft, Prospect *loads,
                    int count, double now) {
    for (int i = 1; i < count; i++) {
        for (int at = i; at > 0 && loads[at - 1].rest > loads[at].rest; at--) {
            const Prospect later = loads[at - 1];
            loads[at - 1] = loads[at];
            loads[at] = later;
        }
    }
    double steps[FOCUS];
    double last = quest_overlaps(quest) ? (double)draft->score.makespan : now;
    double sum = (double)draft->score.flowtime;
    for (int i = 0; i < count; i++) {
        steps[i] = quest_overlaps(quest) ? loads[i].rest : last + loads[i].rest;
        if (quest_overlaps(quest) && i >= quest->output_count) {
            steps[i] = fmax(steps[i], steps[i - quest->output_count] + weights->queue);
        }
        last = steps[i] > last ? steps[i] : last;
        sum += steps[i];
    }
    const double mean = (sum + last * (draft->load_count - count)) / quest->load_count;
    if (quest->scenario->objective == OBJECTIVE_FLOWTIME) {
        return mean;
    }
    return quest_overlaps(quest) ? last + weights->sum * (mean - last) : last;
}

/* The cost so far, on the scale of a route's estimate. */
static int present(const Quest *quest, const Draft *draft, Cell load) {
    if (quest->scenario->objective == OBJECTIVE_MOVES) {
        return 0;
    }
    return quest_overlaps(quest) ? draft->busy[load] : draft->now;
}

static double spent(const Quest *quest, const Draft *draft) {
    return quest->scenario->objective == OBJECTIVE_MOVES ? (double)draft->score.moves : draft->now;
}

/* How late, on average, the escorts could be at work beside an output. */
static double escort_lateness(const Quest *quest, const Draft *draft) {
    int sum = 0;
    for (int i = 0; i < draft->escort_count; i++) {
        const Cell cell = draft->escorts[i].cell;
        sum += draft->busy[cell] +
               (quest->floor.moves == MOVES_SINGLE ? floor_level(&quest->floor, cell) % FAR : 0);
    }
    return (double)sum / draft->escort_count;
}

Outlook outlook_of(const DraftPool *pool, const Weights *weights, const Draft *draft) {
    const Quest *quest = pool->quest;
    Outlook outlook;
    outlook.count = focus_on_nearest(draft, outlook.loads);
    int unfocused_levels = 0;
    for (int i = 0; i < draft->load_count; i++) {
        unfocused_levels += draft->levels[draft->loads[i]];
    }
    for (int i = 0; i < outlook.count; i++) {
        Prospect *load = &outlook.loads[i];
        const int level = draft->levels[load->cell];
        const int now = present(quest, draft, load->cell);
        load->next = next_push(pool, draft, load->cell);
        load->rest = weights->pace * level + weights->waiting * (load->next - now - weights->pace) +
                     (quest_overlaps(quest) ? now : 0);
        unfocused_levels -= level;
    }
    const Cost so_far = cost_of_score(draft->score, quest->scenario->objective);
    outlook.fixed = weights->moves * (double)cost_second(so_far) +
                    weights->pace * unfocused_levels +
                    (quest_overlaps(quest) ? weights->reserve * escort_lateness(quest, draft) : 0);
    outlook.value = outlook.fixed +
                    total(quest, weights, draft, outlook.loads, outlook.count, spent(quest, draft));
    return outlook;
}

double outlook_after(const Quest *quest, const Weights *weights, const Draft *draft,
                     const Outlook *outlook, int index, int level, Cost route) {
    Prospect loads[FOCUS];
    for (int i = 0; i < outlook->count; i++) {
        loads[i] = outlook->loads[i];
    }
    const double cost = (double)cost_first(route);
    loads[index].rest = weights->pace * level + (quest_overlaps(quest) ? cost : 0);
    const bool by_moves = quest->scenario->objective == OBJECTIVE_MOVES;
    return outlook->fixed + (by_moves ? 0 : weights->moves * (double)cost_second(route)) +
           total(quest, weights, draft, loads, outlook->count,
                 cost + (by_moves ? spent(quest, draft) : 0));
}
