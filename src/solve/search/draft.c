#include "config.h"

#include "solve/search/draft.h"

#include <stdalign.h>
#include <stdlib.h>
#include <string.h>

#include "upbs/base/alloc.h"
#include "upbs/base/rng.h"

enum { NO_TRAIL = -1 };

static int most_escorts(const Quest *quest) {
    return quest->escort_count + quest->load_count;
}

static void point_at_arrays(const Quest *quest, Draft *draft) {
    draft->loads = (Cell *)(draft + 1);
    draft->escorts = (DraftEscort *)(draft->loads + quest->load_count);
    draft->busy = (int *)(draft->escorts + most_escorts(quest));
    draft->levels = (int16_t *)(draft->busy + quest->floor.cells);
    draft->content = (Content *)(draft->levels + quest->floor.cells);
}

DraftPool draft_pool_new(Quest *quest) {
    const size_t size =
        sizeof(Draft) + (size_t)quest->load_count * sizeof(Cell) +
        (size_t)most_escorts(quest) * sizeof(DraftEscort) +
        (size_t)quest->floor.cells * (sizeof(int) + sizeof(int16_t) + sizeof(Content));
    return (DraftPool){.quest = quest,
                       .size = (size + alignof(Draft) - 1) / alignof(Draft) * alignof(Draft),
                       .router = router_new(&quest->floor)};
}

void draft_pool_free(DraftPool *pool) {
    router_free(&pool->router);
    free(pool->trail);
}

static uint64_t hash_of(Cell cell, Content content) {
    return content == CONTENT_LOAD ? 0 : rng_mix((uint64_t)content * MAX_CELLS + (uint64_t)cell);
}

static void put(Draft *draft, Cell cell, Content content) {
    draft->hash ^= hash_of(cell, draft->content[cell]) ^ hash_of(cell, content);
    draft->content[cell] = content;
}

static void measure_levels(const Quest *quest, Draft *draft) {
    for (Cell cell = 0; cell < quest->floor.cells; cell++) {
        draft->levels[cell] = quest->layout.output[cell] ? 0 : FAR;
        if (draft->content[cell] == CONTENT_PARKED) {
            draft->levels[cell] = SHUT;
        }
    }
    floor_flood(&quest->floor, MOVES_SINGLE, draft->levels);
}

void draft_begin(const DraftPool *pool, Draft *draft) {
    const Quest *quest = pool->quest;
    memset(draft, 0, pool->size);
    point_at_arrays(quest, draft);
    draft->trail = NO_TRAIL;
    draft->load_count = quest->load_count;
    draft->escort_count = quest->escort_count;
    memcpy(draft->loads, quest->loads, (size_t)quest->load_count * sizeof(Cell));
    memcpy(draft->content, quest->start.content, (size_t)quest->floor.cells * sizeof(Content));
    for (int i = 0; i < quest->escort_count; i++) {
        const Cell cell = quest->escorts[i];
        draft->escorts[i] = (DraftEscort){cell, AT_REST};
        draft->busy[cell] = draft->content[cell] == CONTENT_LEAVING;
        draft->content[cell] = CONTENT_ESCORT;
    }
    measure_levels(quest, draft);
}

RouteQuery draft_query(const DraftPool *pool, const Draft *draft, Push push) {
    const Scenario *scenario = pool->quest->scenario;
    const DraftEscort escort = draft->escorts[push.escort];
    return (RouteQuery){.load = push.cell,
                        .push = push.way,
                        .escort = escort.cell,
                        .step = scenario->rules.parallel ? draft->busy[escort.cell] : draft->now,
                        .by_moves = scenario->objective == OBJECTIVE_MOVES,
                        .limit = COST_NONE,
                        .heading = escort.heading,
                        .content = draft->content,
                        .busy = draft->busy};
}

static void move_request(const Quest *quest, Draft *draft, Cell from, Cell to, int step) {
    int index = 0;
    while (draft->loads[index] != from) {
        index++;
    }
    draft->loads[index] = to;
    if (!quest->layout.output[to]) {
        return;
    }
    draft->loads[index] = draft->loads[--draft->load_count];
    draft->score.makespan = cost_max(draft->score.makespan, step);
    draft->score.flowtime += step;
    const bool leaves = quest->scenario->rules.after == AFTER_LEAVE;
    put(draft, to, leaves ? CONTENT_ESCORT : quest->retrieved);
    if (leaves) {
        draft->escorts[draft->escort_count++] = (DraftEscort){to, AT_REST};
        draft->busy[to] += quest->retrieved == CONTENT_LEAVING;
    } else if (quest->retrieved == CONTENT_PARKED) {
        measure_levels(quest, draft);
    }
}

static void add_run(DraftPool *pool, Draft *draft, TimedRun timed) {
    const Quest *quest = pool->quest;
    const Run run = timed.run;
    const int stride = layout_stride(&quest->layout, run_direction(&quest->layout, run));
    for (Cell to = run.escort; to != run.last; to -= stride) {
        put(draft, to, draft->content[to - stride]);
        draft->busy[to] = timed.step;
        draft->score.moves++;
        if (draft->content[to] == CONTENT_REQUESTED) {
            move_request(quest, draft, to - stride, to, timed.step);
        }
    }
    put(draft, run.last, CONTENT_ESCORT);
    draft->busy[run.last] = timed.step;
    draft->now = max_int(draft->now, timed.step);
    pool->trail = alloc_reserve(pool->trail, &pool->trail_capacity, pool->trail_count + 1,
                                sizeof *pool->trail);
    pool->trail[pool->trail_count] = (TrailEntry){timed, draft->trail};
    draft->trail = pool->trail_count++;
}

bool draft_extend(DraftPool *pool, const Draft *draft, Push push, Draft *child) {
    RouteQuery query = draft_query(pool, draft, push);
    Route route;
    if (!route_find(&pool->router, &query, &route)) {
        query.may_shove = true;
        if (draft->load_count == 1 || !route_find(&pool->router, &query, &route)) {
            return false;
        }
    }
    memcpy(child, draft, pool->size);
    point_at_arrays(pool->quest, child);
    if (route.tail != query.escort) {
        add_run(pool, child, (TimedRun){{query.escort, route.tail}, draft->busy[query.escort]});
    }
    for (int i = 0; i < route.run_count; i++) {
        add_run(pool, child, route.runs[i]);
    }
    const bool may_go_on = pool->quest->floor.moves == MOVES_BLOCK;
    child->escorts[push.escort] =
        (DraftEscort){push.cell, may_go_on ? direction_opposite(push.way) : AT_REST};
    return true;
}

/* A run that starts where another of its step ends is the lengthening of that one. */
static void add_step(Plan *plan, const TrailEntry *trail, Heap *order, int step) {
    Run runs[MAX_CELLS];
    int count = 0;
    while (order->count > 0 && order->entries[0].key == step) {
        const Run run = trail[heap_pop(order).item].run.run;
        int at = 0;
        while (at < count && runs[at].last != run.escort) {
            at++;
        }
        if (at == count) {
            runs[count++] = run;
        }
        runs[at].last = run.last;
    }
    plan_add_step(plan, runs, count);
}

void draft_offer(const DraftPool *pool, const Draft *draft) {
    Heap order = {0};
    for (int at = draft->trail; at != NO_TRAIL; at = pool->trail[at].previous) {
        heap_push(&order, (HeapEntry){pool->trail[at].run.step, at, at});
    }
    Plan plan = {0};
    for (int step = 1; step <= draft->score.makespan; step++) {
        add_step(&plan, pool->trail, &order, step);
    }
    quest_offer(pool->quest, &plan);
    plan_free(&plan);
    heap_free(&order);
}
