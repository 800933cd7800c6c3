#include "config.h"

#include "solve/search/planners/draft.h"

#include <stdalign.h>
#include <stdlib.h>
#include <string.h>

#include "upbs/base/alloc.h"
#include "upbs/base/rng.h"

enum { NO_TRAIL = -1 };

static int most_escorts(const Problem *problem) {
    return problem->escort_count + problem->load_count;
}

static void point_at_arrays(const Problem *problem, Draft *draft) {
    draft->loads = (Cell *)(draft + 1);
    draft->escorts = (DraftEscort *)(draft->loads + problem->load_count);
    draft->busy = (int *)(draft->escorts + most_escorts(problem));
    draft->levels = (int16_t *)(draft->busy + problem->floor.cells);
    draft->content = (Content *)(draft->levels + problem->floor.cells);
}

DraftPool draft_pool_new(Problem *problem) {
    const size_t size =
        sizeof(Draft) + (size_t)problem->load_count * sizeof(Cell) +
        (size_t)most_escorts(problem) * sizeof(DraftEscort) +
        (size_t)problem->floor.cells * (sizeof(int) + sizeof(int16_t) + sizeof(Content));
    return (DraftPool){.problem = problem,
                       .size = (size + alignof(Draft) - 1) / alignof(Draft) * alignof(Draft),
                       .router = router_new(&problem->floor)};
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

static void measure_levels(const Problem *problem, Draft *draft) {
    for (Cell cell = 0; cell < problem->floor.cells; cell++) {
        draft->levels[cell] = problem->layout.output[cell] ? 0 : FAR;
        if (draft->content[cell] == CONTENT_PARKED) {
            draft->levels[cell] = SHUT;
        }
    }
    floor_flood(&problem->floor, MOVES_SINGLE, draft->levels);
}

void draft_begin(const DraftPool *pool, Draft *draft) {
    const Problem *problem = pool->problem;
    memset(draft, 0, pool->size);
    point_at_arrays(problem, draft);
    draft->trail = NO_TRAIL;
    draft->load_count = problem->load_count;
    draft->escort_count = problem->escort_count;
    memcpy(draft->loads, problem->loads, (size_t)problem->load_count * sizeof(Cell));
    memcpy(draft->content, problem->start.content, (size_t)problem->floor.cells * sizeof(Content));
    for (int i = 0; i < problem->escort_count; i++) {
        const Cell cell = problem->escorts[i];
        draft->escorts[i] = (DraftEscort){cell, AT_REST};
        draft->busy[cell] = draft->content[cell] == CONTENT_LEAVING;
        draft->content[cell] = CONTENT_ESCORT;
    }
    measure_levels(problem, draft);
}

RouteQuery draft_query(const DraftPool *pool, const Draft *draft, Push push) {
    const Scenario *scenario = pool->problem->scenario;
    const DraftEscort escort = draft->escorts[push.escort];
    return (RouteQuery){.load = push.cell,
                        .push = push.way,
                        .escort = escort.cell,
                        .step = scenario->rules.parallel ? draft->busy[escort.cell] : draft->now,
                        .times = {1, 1},
                        .by_moves = scenario->objective == OBJECTIVE_MOVES,
                        .limit = COST_NONE,
                        .heading = escort.heading,
                        .content = draft->content,
                        .busy = draft->busy};
}

/* The way down from `cell`, on the side `behind` if possible. */
static Direction way_down(const Floor *floor, const Draft *draft, Cell cell, int behind) {
    const Site *site = &floor->sites[cell];
    Direction best = AT_REST;
    for (Direction way = 0; way < DIRECTION_COUNT; way++) {
        if (site->link[way] != NO_CELL && draft->levels[site->link[way]] < draft->levels[cell] &&
            (best == AT_REST || site->side[way] == behind)) {
            best = way;
        }
    }
    return best;
}

Bottlenecks draft_bottlenecks(const Floor *floor, const Draft *draft, Cell cell, Direction way) {
    Bottlenecks bottlenecks = {0};
    const Cell first = floor_link(floor, cell, way);
    for (cell = first; floor->has_cut_cells && draft->levels[cell] > 0;) {
        const Site *site = &floor->sites[cell];
        const int behind = site->side[direction_opposite(way)];
        way = way_down(floor, draft, cell, behind);
        const bool blocks = site->side[way] != behind;
        bottlenecks.is_next |= blocks && cell == first;
        cell = site->link[way];
        if (blocks && draft->content[cell] == CONTENT_LOAD) {
            bottlenecks.missing++;
            bottlenecks.deepest = (Push){.cell = cell, .way = direction_opposite(way)};
        }
    }
    return bottlenecks;
}

static void move_request(const Problem *problem, Draft *draft, Cell from, Cell to, int step) {
    int index = 0;
    while (draft->loads[index] != from) {
        index++;
    }
    draft->loads[index] = to;
    if (!problem->layout.output[to]) {
        return;
    }
    draft->loads[index] = draft->loads[--draft->load_count];
    draft->score.makespan = cost_max(draft->score.makespan, step);
    draft->score.flowtime += step;
    const bool leaves = problem->scenario->rules.after == AFTER_LEAVE;
    put(draft, to, leaves ? CONTENT_ESCORT : problem->retrieved);
    if (leaves) {
        draft->escorts[draft->escort_count++] = (DraftEscort){to, AT_REST};
        draft->busy[to] += problem->retrieved == CONTENT_LEAVING;
    } else if (problem->retrieved == CONTENT_PARKED) {
        measure_levels(problem, draft);
    }
}

static void add_run(DraftPool *pool, Draft *draft, TimedRun timed) {
    const Problem *problem = pool->problem;
    const Run run = timed.run;
    const int step = (int)timed.step;
    const Direction way = run_direction(&problem->layout, run);
    const int stride = layout_stride(&problem->layout, way);
    for (Cell to = run.escort; to != run.last; to -= stride) {
        put(draft, to, draft->content[to - stride]);
        draft->busy[to] = step;
        draft->score.moves++;
        if (draft->content[to] == CONTENT_REQUESTED) {
            move_request(problem, draft, to - stride, to, step);
        }
    }
    put(draft, run.last, CONTENT_ESCORT);
    draft->busy[run.last] = step;
    /* A parallel step's time is not known until the plan is, so it counts for the least. */
    draft->score.milliseconds += (int64_t)max_int(step - draft->now, 0) *
                                 (problem_overlaps(problem) ? run_times_quicker(problem->times)
                                                            : run_times_along(problem->times, way));
    draft->now = max_int(draft->now, step);
    if (pool->runs) {
        heap_push(pool->runs,
                  (HeapEntry){step, pool->runs->count, run.escort * MAX_CELLS + run.last});
    }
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
    if (child != draft) {
        memcpy(child, draft, pool->size);
        point_at_arrays(pool->problem, child);
    }
    if (route.tail != query.escort) {
        add_run(pool, child, (TimedRun){{query.escort, route.tail}, draft->busy[query.escort]});
    }
    for (int i = 0; i < route.run_count; i++) {
        add_run(pool, child, route.runs[i]);
    }
    const bool may_go_on = pool->problem->floor.moves == MOVES_BLOCK;
    child->escorts[push.escort] =
        (DraftEscort){push.cell, may_go_on ? direction_opposite(push.way) : AT_REST};
    pool->trail = alloc_reserve(pool->trail, &pool->trail_capacity, pool->trail_count + 1,
                                sizeof *pool->trail);
    pool->trail[pool->trail_count] = (TrailEntry){push, child->trail};
    child->trail = pool->trail_count++;
    return true;
}

/* A run that starts where another of its step ends is the lengthening of that one. */
static void add_step(Plan *plan, Heap *order, int step) {
    Run runs[MAX_CELLS];
    int count = 0;
    while (order->count > 0 && order->entries[0].key == step) {
        const int ends = heap_pop(order).item;
        const Run run = {ends / MAX_CELLS, ends % MAX_CELLS};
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

static void list_pushes(const DraftPool *pool, const Draft *draft, PushList *list) {
    list->count = 0;
    for (int at = draft->trail; at != NO_TRAIL; at = pool->trail[at].previous) {
        list->count++;
    }
    list->pushes = alloc_resize(list->pushes, (size_t)list->count, sizeof(Push));
    for (int at = draft->trail, i = list->count; i-- > 0; at = pool->trail[at].previous) {
        list->pushes[i] = pool->trail[at].push;
    }
}

/* Drafts keep no runs, so it makes the pushes again. */
void draft_offer(DraftPool *pool, const Draft *draft, PushList *list) {
    list_pushes(pool, draft, list);
    Heap order = {0};
    Draft *replay = alloc_array(1, pool->size);
    draft_begin(pool, replay);
    pool->runs = &order;
    for (int i = 0; i < list->count; i++) {
        draft_extend(pool, replay, list->pushes[i], replay);
    }
    pool->runs = NULL;
    Plan plan = {0};
    for (int step = 1; step <= draft->score.makespan; step++) {
        add_step(&plan, &order, step);
    }
    problem_offer(pool->problem, &plan);
    plan_free(&plan);
    free(replay);
    heap_free(&order);
}
