#include "config.h"

#include "solve/dispatch/model.h"

#include "solve/one_load/route.h"
#include "upbs/base/alloc.h"

enum { UNREACHED = 1 << 28, LONE_ESCORT_DEAD_END = 400, GOAL_CELL_LIMIT = 1 << 16 };

/* By the load's cell, the push that brought it there and the next: that next push's cost. */
typedef int PushCosts[DIRECTION_COUNT][DIRECTION_COUNT];

/* The runs that one escort needs for a push after the last. Where it has no way round the load,
 * another escort must come. */
static int runs_between(const DispatchModel *model, Router *router, Cell cell, Direction last,
                        Direction next) {
    const Floor *floor = &model->floor;
    const Direction back = direction_opposite(last);
    const RouteQuery query = {.load = cell,
                              .push = next,
                              .escort = floor_link(floor, cell, back),
                              .limit = COST_NONE,
                              .times = {1, 1},
                              .heading = floor->moves == MOVES_BLOCK ? back : AT_REST};
    Route route;
    if (floor->sites[cell].side[next] == floor->sites[cell].side[back] &&
        route_find(router, &query, &route)) {
        return max_int((int)route.step, 1);
    }
    return model->terms.escorts == 1 ? LONE_ESCORT_DEAD_END : model->patience / 2;
}

static PushCosts *price_pushes(const DispatchModel *model) {
    const Floor *floor = &model->floor;
    const int errand = model->weights.errand;
    PushCosts *costs = alloc_array((size_t)floor->cells, sizeof *costs);
    Router router = router_new(floor);
    for (Cell cell = 0; cell < floor->cells; cell++) {
        for (Direction last = 0; last < DIRECTION_COUNT; last++) {
            const Direction back = direction_opposite(last);
            for (Direction next = 0; next < DIRECTION_COUNT; next++) {
                if (next != back && floor_link(floor, cell, back) != NO_CELL &&
                    floor_link(floor, cell, next) != NO_CELL) {
                    const int runs = runs_between(model, &router, cell, last, next);
                    costs[cell][last][next] = STEP_COST + errand * (runs - 1);
                }
            }
        }
    }
    router_free(&router);
    return costs;
}

/* Dijkstra's method, back from the goal. Node `cell * DIRECTION_COUNT + way` is a push from the
 * cell, and `after` is the cost of the pushes that follow it. */
static void cost_pushes(const DispatchModel *model, const PushCosts *costs, int goal, int *after,
                        uint8_t *ends) {
    const Floor *floor = &model->floor;
    Heap open = {0};
    for (int node = 0; node < floor->cells * DIRECTION_COUNT; node++) {
        const Cell to =
            floor_link(floor, node / DIRECTION_COUNT, (Direction)(node % DIRECTION_COUNT));
        after[node] = UNREACHED;
        ends[node] = ANY_OUTPUT;
        if (to != NO_CELL && model->layout.output[to] &&
            (goal == ANY_OUTPUT || to == model->goal_cell[goal])) {
            after[node] = 0;
            for (int i = 1; i < model->goal_count; i++) {
                ends[node] = model->goal_cell[i] == to ? (uint8_t)i : ends[node];
            }
            heap_push(&open, (HeapEntry){0, node, node});
        }
    }
    while (open.count > 0) {
        const HeapEntry entry = heap_pop(&open);
        const Cell cell = entry.item / DIRECTION_COUNT;
        if (entry.key > after[entry.item] || model->layout.output[cell]) {
            continue;
        }
        for (Direction last = 0; last < DIRECTION_COUNT; last++) {
            const int push = costs[cell][last][entry.item % DIRECTION_COUNT];
            const int node =
                floor_link(floor, cell, direction_opposite(last)) * DIRECTION_COUNT + (int)last;
            if (push > 0 && after[entry.item] + push < after[node]) {
                after[node] = after[entry.item] + push;
                ends[node] = ends[entry.item];
                heap_push(&open, (HeapEntry){after[node], node, node});
            }
        }
    }
    heap_free(&open);
}

static void find_ways_out(DispatchModel *model, const PushCosts *costs, int goal) {
    const Floor *floor = &model->floor;
    int after[MAX_CELLS * DIRECTION_COUNT];
    uint8_t ends[MAX_CELLS * DIRECTION_COUNT];
    cost_pushes(model, costs, goal, after, ends);
    WayOut *ways = &model->ways_out[goal * floor->cells];
    for (Cell cell = 0; cell < floor->cells; cell++) {
        const int first = cell * DIRECTION_COUNT;
        int best = first;
        for (int node = first; node < first + DIRECTION_COUNT; node++) {
            best = after[node] < after[best] ? node : best;
        }
        ways[cell].cost = model->layout.output[cell] ? 0 : after[best] + model->push_cost;
        ways[cell].goal = ends[best];
        for (int way = 0; way < DIRECTION_COUNT; way++) {
            const int detour = min_int(after[first + way] - after[best], NO_WAY_ON - 1);
            ways[cell].detour[way] = (int16_t)(after[first + way] < UNREACHED ? detour : NO_WAY_ON);
        }
    }
    for (Cell cell = 0; cell < floor->cells; cell++) {
        for (Direction way = 0; way < DIRECTION_COUNT; way++) {
            if (ways[cell].detour[way] < NO_WAY_ON &&
                ways[floor_link(floor, cell, way)].cost < ways[cell].cost) {
                ways[cell].downhill |= (uint8_t)(1U << way);
            }
        }
    }
}

static void list_ends(DispatchModel *model) {
    const Layout *layout = &model->layout;
    const int outputs = layout_count_outputs(layout);
    const bool has_goals = model->hold > 0 && outputs > 1 && outputs < MAX_GOALS &&
                           outputs * model->floor.cells <= GOAL_CELL_LIMIT;
    const bool *inputs = layout_count_inputs(layout) > 0 ? layout->input : layout->output;
    model->inputs = alloc_array((size_t)model->floor.cells, sizeof(Cell));
    model->goal_count = 1;
    model->output_count = outputs;
    for (Cell cell = 0; cell < model->floor.cells; cell++) {
        if (has_goals && layout->output[cell]) {
            model->goal_cell[model->goal_count++] = cell;
        }
        model->is_input[cell] = inputs[cell];
        if (inputs[cell]) {
            model->inputs[model->input_count++] = cell;
        }
    }
}

static void find_reach(DispatchModel *model) {
    const Floor *floor = &model->floor;
    model->reach = alloc_array((size_t)floor->cells, sizeof *model->reach);
    for (Direction way = 0; way < DIRECTION_COUNT; way++) {
        for (int i = 0; i < floor->cells; i++) {
            const Cell cell = way == WEST || way == SOUTH ? i : floor->cells - 1 - i;
            const Cell next = floor_link(floor, cell, way);
            if (next != NO_CELL) {
                const int beyond = floor->moves == MOVES_SINGLE ? 0 : model->reach[next][way];
                model->reach[cell][way] = (uint8_t)(1 + beyond);
            }
        }
    }
}

DispatchModel *dispatch_model_new(const Layout *layout, DispatchTerms terms) {
    DispatchModel *model = alloc_array(1, sizeof *model);
    const Rules rules = terms.rules;
    const bool by_moves = terms.objective == OBJECTIVE_MOVES;
    const MoveRule moves = by_moves ? MOVES_SINGLE : rules.moves;
    model->layout = *layout;
    model->floor = floor_build(&model->layout, moves);
    model->terms = terms;
    model->parallel = rules.parallel && !by_moves;
    model->weights = dispatch_weights(moves, model->parallel);
    if (terms.escorts == 1) {
        /* A lone escort makes every run itself, so the ways out are exact. */
        model->weights.errand = model->weights.detour = STEP_COST;
    }
    model->hold = rules.after == AFTER_STAY
                      ? HELD_FOR_GOOD
                      : terms.dwell + (rules.after == AFTER_LEAVE && rules.parallel);
    model->push_cost = STEP_COST + 2 * model->weights.errand;
    model->patience = 16 + (moves == MOVES_SINGLE ? 2 * (layout->cols + layout->rows) : 0);
    list_ends(model);
    find_reach(model);
    PushCosts *costs = price_pushes(model);
    model->ways_out =
        alloc_array((size_t)model->goal_count * (size_t)model->floor.cells, sizeof(WayOut));
    for (int goal = 0; goal < model->goal_count; goal++) {
        find_ways_out(model, (const PushCosts *)costs, goal);
    }
    free(costs);
    return model;
}

void dispatch_model_free(DispatchModel *model) {
    if (model) {
        floor_free(&model->floor);
        free(model->inputs);
        free(model->ways_out);
        free(model->reach);
        free(model);
    }
}
