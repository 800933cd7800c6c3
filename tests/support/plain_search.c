/* Dijkstra's algorithm over positions. */
#include "config.h"

#include "support/plain_search.h"

#include <stdlib.h>
#include <string.h>

#include "solve/graph/heap.h"
#include "solve/graph/state_table.h"

/* A position less its contents, which are the key. */
typedef struct {
    Cost cost;
    Score score;
    int step;
    int waiting;
} Entry;

typedef struct {
    const Scenario *scenario;
    size_t cells;
    StateTable seen;
    Heap open;
    Position from;
    Position to;
    Run runs[MAX_CELLS];
} Plain;

static void reach(Plain *plain, const Position *position) {
    Score so_far = position->score;
    so_far.makespan = position->step;
    so_far.flowtime += (int64_t)position->waiting * position->step;
    const Cost cost = cost_of_score(so_far, plain->scenario->objective);
    bool is_new = false;
    const int state = state_table_add(&plain->seen, position->content, &is_new);
    if (state == TABLE_FULL) {
        abort();
    }
    Entry *entry = state_table_value(&plain->seen, state);
    if (is_new || cost < entry->cost) {
        *entry = (Entry){cost, position->score, position->step, position->waiting};
        heap_push(&plain->open, (HeapEntry){cost, 0, state});
    }
}

/* Plays the first `count` runs as a step and, if that is legal, with each run of a later escort. */
static void try_step(Plain *plain, int count) {
    const Scenario *scenario = plain->scenario;
    Position *to = &plain->to;
    memcpy(to->content, plain->from.content, plain->cells);
    to->step = plain->from.step;
    to->waiting = plain->from.waiting;
    to->score = plain->from.score;
    if (position_step(scenario, to, plain->runs, count, NULL) != STATUS_OK) {
        return;
    }
    reach(plain, to);
    if (count > 0 && !scenario->rules.parallel) {
        return;
    }
    for (Cell escort = count > 0 ? plain->runs[count - 1].escort + 1 : 0;
         escort < (Cell)plain->cells; escort++) {
        for (Direction way = 0;
             way < DIRECTION_COUNT && plain->from.content[escort] == CONTENT_ESCORT; way++) {
            for (Cell last = layout_beside(&scenario->layout, escort, way); last != NO_CELL;
                 last = layout_beside(&scenario->layout, last, way)) {
                plain->runs[count] = (Run){escort, last};
                try_step(plain, count + 1);
            }
        }
    }
}

bool plain_search(const Scenario *scenario, Score *best) {
    Plain plain = {.scenario = scenario, .cells = (size_t)layout_cell_count(&scenario->layout)};
    plain.seen = state_table_new(plain.cells, sizeof(Entry), 0, SIZE_MAX);
    position_begin(scenario, &plain.from);
    reach(&plain, &plain.from);
    bool found = false;
    while (!found && plain.open.count > 0) {
        const HeapEntry next = heap_pop(&plain.open);
        const Entry entry = *(Entry *)state_table_value(&plain.seen, next.item);
        found = entry.waiting == 0;
        *best = entry.score;
        if (!found && entry.cost == next.key) {
            memcpy(plain.from.content, state_table_key(&plain.seen, next.item), plain.cells);
            plain.from.step = entry.step;
            plain.from.waiting = entry.waiting;
            plain.from.score = entry.score;
            try_step(&plain, 0);
        }
    }
    heap_free(&plain.open);
    state_table_free(&plain.seen);
    return found;
}
