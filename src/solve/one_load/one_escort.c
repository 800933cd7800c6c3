/* A* over pushes. After a push the escort stands behind the load, so four nodes a cell are
 * enough. An arc enters the queue at its open-floor price, and is routed only if it comes out. */
#include "config.h"

#include "solve/one_load/one_escort.h"

#include <stdlib.h>

#include "solve/one_load/route.h"
#include "upbs/base/alloc.h"

enum { ARCS_PER_CHECK = 32 };

/* PushNode `cell * DIRECTION_COUNT + way` has the load on `cell`, just pushed towards `way`. */
typedef struct {
    Cost cost; /* COST_NONE until reached */
    int parent;
} PushNode;

typedef struct {
    const Floor *floor;
    RouteQuery opening;
    Router router;
    PushNode *nodes;
    int start; /* the last node: nothing has moved */
    Heap open;
} PushSearch;

/* An item of the queue is a node's arc in some direction or, for AT_REST, the node itself. */
static int item_of(int node, Direction push) {
    return node * (AT_REST + 1) + (int)push;
}

static Cell load_of(const PushSearch *search, int node) {
    return node == search->start ? search->opening.load : node / DIRECTION_COUNT;
}

static RouteQuery query_of(const PushSearch *search, int node, Direction push) {
    RouteQuery query = search->opening;
    query.push = push;
    if (node != search->start) {
        const Direction back = direction_opposite((Direction)(node % DIRECTION_COUNT));
        query.load = load_of(search, node);
        query.escort = floor_link(search->floor, query.load, back);
        query.heading = search->floor->moves == MOVES_BLOCK ? back : AT_REST;
    }
    return query;
}

/* No best plan undoes a push, and any other push is three runs or more after the last, on both
 * axes. */
static void enqueue(PushSearch *search, Cost cost, Cell load, int item) {
    const int level = floor_level(search->floor, load);
    const RunTimes times = search->opening.times;
    const Cost push =
        route_cost(&search->opening, 2 * run_times_quicker(times) + run_times_slower(times), 3);
    heap_push(&search->open, (HeapEntry){cost + level * push, level, item});
}

static void enqueue_arcs(PushSearch *search, int node) {
    const Site *site = &search->floor->sites[load_of(search, node)];
    const Direction back = direction_opposite((Direction)(node % DIRECTION_COUNT));
    for (Direction push = 0; push < DIRECTION_COUNT; push++) {
        if (site->link[push] != NO_CELL &&
            (node == search->start || (push != back && site->side[push] == site->side[back]))) {
            const RouteQuery query = query_of(search, node, push);
            enqueue(search, search->nodes[node].cost + route_estimate(search->floor, &query),
                    site->link[push], item_of(node, push));
        }
    }
}

static void route_arc(PushSearch *search, int node, Direction push) {
    RouteQuery query = query_of(search, node, push);
    const Cell cell = floor_link(search->floor, query.load, push);
    const int target = cell * DIRECTION_COUNT + (int)push;
    query.limit = search->nodes[target].cost - search->nodes[node].cost;
    Route route;
    if (route_find(&search->router, &query, &route)) {
        const Cost cost = search->nodes[node].cost + route_cost(&query, route.step, route.moves);
        search->nodes[target] = (PushNode){cost, node};
        enqueue(search, cost, cell, item_of(target, AT_REST));
    }
}

static void write_plan(PushSearch *search, int goal, Plan *plan) {
    int *path = alloc_array((size_t)search->start + 1, sizeof *path);
    int length = 0;
    for (int node = goal; node != search->start; node = search->nodes[node].parent) {
        path[length++] = node;
    }
    while (length-- > 0) {
        const int node = path[length];
        const RouteQuery query =
            query_of(search, search->nodes[node].parent, (Direction)(node % DIRECTION_COUNT));
        Route route = {0};
        route_find(&search->router, &query, &route);
        if (query.heading != AT_REST) {
            plan->runs[plan->run_count - 1].last = route.tail;
        }
        for (int i = 0; i < route.run_count; i++) {
            plan_add_step(plan, &route.runs[i].run, 1);
        }
    }
    free(path);
}

static Status explore(PushSearch *search, const Control *control, Plan *plan) {
    enqueue_arcs(search, search->start);
    for (int popped = 1; search->open.count > 0; popped++) {
        const Status status = popped % ARCS_PER_CHECK ? STATUS_OK : control_check(control, NULL);
        if (status != STATUS_OK) {
            return status;
        }
        const int item = heap_pop(&search->open).item;
        const int node = item / (AT_REST + 1);
        const Direction push = (Direction)(item % (AT_REST + 1));
        if (push != AT_REST) {
            route_arc(search, node, push);
        } else if (floor_level(search->floor, load_of(search, node)) > 0) {
            enqueue_arcs(search, node);
        } else {
            write_plan(search, node, plan);
            return STATUS_OK;
        }
    }
    return STATUS_NO;
}

static Status find_plan(const Floor *floor, Cell load, Cell escort, RunTimes times, bool by_moves,
                        const Control *control, Plan *plan) {
    if (floor_level(floor, load) == FAR) {
        return STATUS_NO;
    }
    PushSearch search = {.floor = floor,
                         .opening = {.load = load,
                                     .escort = escort,
                                     .times = times,
                                     .by_moves = by_moves,
                                     .limit = COST_NONE,
                                     .heading = AT_REST},
                         .router = router_new(floor),
                         .start = floor->cells * DIRECTION_COUNT};
    search.nodes = alloc_array((size_t)search.start + 1, sizeof *search.nodes);
    for (int node = 0; node < search.start; node++) {
        search.nodes[node].cost = COST_NONE;
    }
    const Status status = explore(&search, control, plan);
    router_free(&search.router);
    heap_free(&search.open);
    free(search.nodes);
    return status;
}

Status one_escort_plan(const Floor *floor, Cell load, Cell escort, bool by_moves,
                       const Control *control, Plan *plan) {
    return find_plan(floor, load, escort, (RunTimes){1, 1}, by_moves, control, plan);
}

Status one_escort_quickest(const Floor *floor, Cell load, Cell escort, RunTimes times,
                           const Control *control, Plan *plan) {
    return find_plan(floor, load, escort, times, false, control, plan);
}
