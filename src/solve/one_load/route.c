/* A* over (cell, heading): going straight on lengthens a run, and turning starts another. */
#include "config.h"

#include "solve/one_load/route.h"

#include <stdlib.h>

#include "upbs/base/alloc.h"

enum { HEADINGS = AT_REST + 1, NO_LABEL = -1 };

struct RouteLabel {
    Cell cell;
    Direction heading;
    int64_t step; /* of the run that brought the escort here */
    int moves;
    int run; /* how many runs it has started */
    int parent;
};

struct RouteMark {
    int64_t query; /* the one that expanded this cell and heading */
    int64_t step;
};

typedef struct {
    int runs_along; /* the axis of the push */
    int runs_across;
    int moves;
} Remainder;

Router router_new(const Floor *floor) {
    return (Router){.floor = floor,
                    .marks = alloc_array((size_t)floor->cells * HEADINGS, sizeof(RouteMark))};
}

void router_free(Router *router) {
    heap_free(&router->open);
    free(router->labels);
    free(router->marks);
    free(router->runs);
    *router = (Router){0};
}

/* What is left to do on a floor with no obstacle but the load. */
static Remainder open_floor_remainder(const Floor *floor, const RouteQuery *query, Cell cell,
                                      Direction heading) {
    if (cell == query->load) {
        return (Remainder){0};
    }
    const Direction left = (query->push + 1) % DIRECTION_COUNT;
    const int ahead = floor_offset(floor, query->load, cell, query->push);
    const int aside = floor_offset(floor, query->load, cell, left);
    const int along = abs(ahead - 1) + 1;
    const int across = aside == 0 && ahead < 0 ? 2 : abs(aside);
    if (floor->moves == MOVES_SINGLE) {
        return (Remainder){along, across, along + across};
    }
    if (ahead > 0 && aside == 0) {
        return (Remainder){heading != direction_opposite(query->push), 0, along};
    }
    if (ahead > 0) {
        return (Remainder){1, heading != (aside < 0 ? left : direction_opposite(left)),
                           along + across};
    }
    if (aside != 0) {
        return (Remainder){heading == query->push ? 1 : 2, 1, along + across};
    }
    return (Remainder){2, heading == left || heading == direction_opposite(left) ? 1 : 2,
                       along + across};
}

static int busy_until(const RouteQuery *query, Cell cell) {
    return query->busy ? query->busy[cell] : 0;
}

static Cost estimate_label(const Floor *floor, const RouteQuery *query, const RouteLabel *label) {
    const Remainder rest = open_floor_remainder(floor, query, label->cell, label->heading);
    const Cell ahead = floor_link(floor, query->load, query->push);
    const int earliest = 1 + max_int(busy_until(query, query->load),
                                     ahead == query->escort ? 0 : busy_until(query, ahead));
    const int64_t time = (int64_t)rest.runs_along * run_times_along(query->times, query->push) +
                         (int64_t)rest.runs_across *
                             run_times_along(query->times, (query->push + 1) % DIRECTION_COUNT);
    return route_cost(query, cost_max(label->step + time, earliest), label->moves + rest.moves);
}

static RouteLabel first_label(const RouteQuery *query) {
    return (RouteLabel){query->escort, query->heading, query->step, 0, 0, NO_LABEL};
}

Cost route_estimate(const Floor *floor, const RouteQuery *query) {
    const RouteLabel label = first_label(query);
    return estimate_label(floor, query, &label);
}

static bool is_outdone(const Router *router, const RouteLabel *label) {
    const RouteMark *mark = &router->marks[label->cell * HEADINGS + (int)label->heading];
    return mark->query == router->queries && mark->step <= label->step;
}

static void add_label(Router *router, const RouteQuery *query, RouteLabel label) {
    const Cost estimate = estimate_label(router->floor, query, &label);
    if (estimate >= query->limit || is_outdone(router, &label)) {
        return;
    }
    if (router->label_count == router->label_capacity) {
        router->labels = alloc_reserve(router->labels, &router->label_capacity,
                                       router->label_count + 1, sizeof label);
    }
    router->labels[router->label_count] = label;
    heap_push(&router->open, (HeapEntry){estimate, -label.moves, router->label_count++});
}

static bool holds_request(const RouteQuery *query, Cell cell) {
    return query->content && query->content[cell] == CONTENT_REQUESTED;
}

static bool may_enter(const Floor *floor, const RouteQuery *query, Cell from, Cell to,
                      Direction way) {
    if (to == query->load) {
        return way == direction_opposite(query->push);
    }
    if (holds_request(query, to)) {
        return query->may_shove || floor_level(floor, from) < floor_level(floor, to);
    }
    return !query->content || query->content[to] == CONTENT_LOAD;
}

static void expand(Router *router, const RouteQuery *query, int index) {
    const Floor *floor = router->floor;
    const RouteLabel from = router->labels[index];
    const Cell behind = from.parent == NO_LABEL ? NO_CELL : router->labels[from.parent].cell;
    for (Direction way = 0; way < DIRECTION_COUNT; way++) {
        const Cell cell = floor_link(floor, from.cell, way);
        if (cell == NO_CELL || cell == behind || !may_enter(floor, query, from.cell, cell, way)) {
            continue;
        }
        /* An earlier run keeps its step, so it can grow only over cells that were idle then. */
        const bool goes_on =
            way == from.heading &&
            (from.run > 0 || !query->busy || query->busy[cell] < query->busy[query->escort]);
        const bool must_stop = floor->moves == MOVES_SINGLE ||
                               (floor->moves == MOVES_TANDEM && holds_request(query, cell));
        const int64_t step = from.step + (goes_on ? 0 : run_times_along(query->times, way));
        add_label(router, query,
                  (RouteLabel){.cell = cell,
                               .heading = must_stop ? AT_REST : way,
                               .step = query->busy ? cost_max(step, query->busy[cell] + 1) : step,
                               .moves = from.moves + 1,
                               .run = from.run + !goes_on,
                               .parent = index});
    }
}

static Route trace_back(Router *router, const RouteLabel *label) {
    router->runs = alloc_reserve(router->runs, &router->run_capacity, label->run, sizeof(TimedRun));
    Route route = {label->step, label->moves, NO_CELL, router->runs, label->run};
    while (label->run > 0) {
        const RouteLabel *end = label;
        while (label->run == end->run) {
            label = &router->labels[label->parent];
        }
        router->runs[end->run - 1] = (TimedRun){{label->cell, end->cell}, end->step};
    }
    route.tail = label->cell;
    return route;
}

bool route_find(Router *router, const RouteQuery *query, Route *route) {
    router->queries++;
    router->label_count = 0;
    router->open.count = 0;
    add_label(router, query, first_label(query));
    bool found = false;
    while (!found && router->open.count > 0) {
        const int index = heap_pop(&router->open).item;
        const RouteLabel *label = &router->labels[index];
        found = label->cell == query->load;
        if (found) {
            *route = trace_back(router, label);
        } else if (!is_outdone(router, label)) {
            router->marks[label->cell * HEADINGS + (int)label->heading] =
                (RouteMark){router->queries, label->step};
            expand(router, query, index);
        }
    }
    router->work += router->label_count + 1;
    return found;
}
