#include "config.h"

#include "solve/search/bounds/ghost_estimator.h"

#include <stdlib.h>

#include "solve/one_load/route.h"
#include "upbs/base/alloc.h"

enum { MAX_TAGS = 10, MAX_SAVINGS = 1 << 18 };

/* The table of savings counts half steps. For a cell and a set of unused escorts it holds the
 * least, over all paths to an output, of the tolls on the way less what those escorts save. */

/* Under block a push back may double as the run that takes its escort ahead. */
static int long_run_toll(const GhostModel *model) {
    return model->moves == MOVES_TANDEM ? 2 : 1;
}

static int toll(const GhostModel *model, Cell from, Cell to) {
    if (model->moves == MOVES_SINGLE) {
        return floor_level(model->floor, to) > floor_level(model->floor, from) ? 2 : 0;
    }
    return long_run_toll(model);
}

static int saving(const GhostModel *model, Cell escort, Cell load, Direction way) {
    const Floor *floor = model->floor;
    if (model->moves == MOVES_SINGLE) {
        return 2 * max_int(2 - floor_blocks(floor, escort, floor_link(floor, load, way)), 0);
    }
    return floor_in_line(floor, load, escort) && floor_offset(floor, load, escort, way) > 0 ? 2 : 0;
}

/* Lowers `here` to `there` plus `price`, for each set that holds the tags in `spent`. */
static bool relax_sets(int16_t *here, const int16_t *there, int sets, int spent, int price) {
    bool lowered = false;
    for (int set = spent; set < sets; set = (set + 1) | spent) {
        const int value = there[set ^ spent] + price;
        if (value < here[set]) {
            here[set] = (int16_t)value;
            lowered = true;
        }
    }
    return lowered;
}

static bool relax_cell(const GhostEstimator *estimator, const Ghost *ghosts, Cell cell) {
    GhostModel *model = estimator->model;
    const int sets = 1 << estimator->tag_count;
    int16_t *here = &estimator->savings[cell * sets];
    bool lowered = false;
    for (Direction way = 0; way < DIRECTION_COUNT; way++) {
        const Cell to = floor_link(model->floor, cell, way);
        if (to == NO_CELL) {
            continue;
        }
        const int16_t *there = &estimator->savings[to * sets];
        lowered |= relax_sets(here, there, sets, 0, toll(model, cell, to));
        for (int tag = 0; tag < estimator->tag_count; tag++) {
            const int saved = saving(model, ghost_cell(ghosts[tag]), cell, way);
            lowered |=
                saved > 0 && relax_sets(here, there, sets, 1 << tag, toll(model, cell, to) - saved);
        }
    }
    model->work += 4 + sets / 4;
    return lowered;
}

/* Bellman and Ford's algorithm, taking cells nearer the outputs first. */
static void fill_savings(GhostEstimator *estimator, const Ghost *ghosts) {
    const Floor *floor = estimator->model->floor;
    const int sets = 1 << estimator->tag_count;
    estimator->savings =
        alloc_array((size_t)floor->cells * (size_t)sets, sizeof *estimator->savings);
    Heap queue = {0};
    bool queued[MAX_CELLS] = {false};
    for (Cell cell = 0; cell < floor->cells; cell++) {
        const int level = floor_level(floor, cell);
        for (int set = 0; level > 0 && set < sets; set++) {
            estimator->savings[cell * sets + set] = 2 * FAR;
        }
        if (level == 1) {
            heap_push(&queue, (HeapEntry){0, level, cell});
        }
    }
    while (queue.count > 0) {
        const HeapEntry entry = heap_pop(&queue);
        queued[entry.item] = false;
        const bool lowered = relax_cell(estimator, ghosts, entry.item);
        for (Direction way = 0; lowered && way < DIRECTION_COUNT; way++) {
            const Cell next = floor_link(floor, entry.item, way);
            if (next != NO_CELL && floor_level(floor, next) > 0 && !queued[next]) {
                const int level = floor_level(floor, next);
                queued[next] = true;
                heap_push(&queue, (HeapEntry){entry.key + (level <= entry.rank), level, next});
            }
        }
    }
    heap_free(&queue);
}

GhostEstimator ghost_estimator_new(GhostModel *model, Ghost *ghosts, int count) {
    const Floor *floor = model->floor;
    GhostEstimator estimator = {.model = model};
    if (!model->parallel) {
        while (estimator.tag_count < min_int(count, MAX_TAGS) &&
               !ghost_is_anywhere(ghosts[estimator.tag_count]) &&
               floor->cells << (estimator.tag_count + 1) <= MAX_SAVINGS) {
            ghosts[estimator.tag_count].tag = (unsigned)estimator.tag_count & NO_TAG;
            estimator.tag_count++;
        }
        fill_savings(&estimator, ghosts);
    }
    return estimator;
}

void ghost_estimator_free(GhostEstimator *estimator) {
    free(estimator->savings);
}

/* In half steps, and without the table's part. */
static int single_loads_to_go(const Floor *floor, Cell load, const Ghost *ghosts, int count) {
    const int level = floor_level(floor, load);
    int halves = 6 * level;
    for (int i = 0; i < count; i++) {
        if (ghost_is_anywhere(ghosts[i])) {
            halves -= 4;
        } else if (ghosts[i].tag == NO_TAG) {
            halves -= 2 * clamp_int(level + 1 - floor_level(floor, ghost_cell(ghosts[i])), 0, 2);
        }
    }
    return halves;
}

/* Whether the ghost may stand nearer `output` than the load does, in its column or in its row. */
static bool may_be_ahead(const Floor *floor, Ghost ghost, Cell load, Cell output) {
    for (Direction way = 0; !ghost_is_anywhere(ghost) && way < DIRECTION_COUNT; way++) {
        if (floor_offset(floor, load, output, way) > 0 &&
            (ghost.heading == way || floor_offset(floor, load, ghost_cell(ghost), way) > 0)) {
            return true;
        }
    }
    return ghost_is_anywhere(ghost);
}

/* Whether one run, made while the load was elsewhere, might have taken the ghost past it. */
static bool may_slip_past(const Floor *floor, Ghost ghost, Cell load) {
    if (ghost.heading != AT_REST &&
        floor_offset(floor, load, ghost_cell(ghost), ghost.heading) < 0) {
        return true;
    }
    return ghost_cell(ghost) == load ||
           (!ghost.shadowed && floor_in_line(floor, load, ghost_cell(ghost)));
}

/* In half steps. Each column or row gained takes a push, and a run to bring an escort ahead again.
 * That takes a second run unless the load is pushed back meanwhile, which can spare each escort
 * one. `table` is the table's part. */
static int long_runs_to_go(const GhostModel *model, Cell load, const Ghost *ghosts, int count,
                           Cell output, int table) {
    const Floor *floor = model->floor;
    const int gains = floor_blocks(floor, load, output);
    const int push_toll = long_run_toll(model);
    int second_runs = gains;
    int ahead[2] = {0, 0}; /* untagged, and tagged */
    for (int i = 0; i < count; i++) {
        const bool is_ahead = may_be_ahead(floor, ghosts[i], load, output);
        ahead[ghosts[i].tag != NO_TAG] += is_ahead;
        second_runs -= is_ahead || may_slip_past(floor, ghosts[i], load);
    }
    int least = INT32_MAX;
    for (int back = 0; back == 0 || second_runs + count > back * count; back++) {
        const int pushes = max_int(table, push_toll * (gains + 2 * back) - 2 * ahead[1]);
        least = min_int(least, pushes + 2 * max_int(second_runs - back * count, 0));
    }
    return (4 - push_toll) * gains - 2 * ahead[0] + least;
}

/* With parallel single moves, each further push by one escort ends the retrieval two steps later.
 * Finds the first step, up to `limit`, by which the escorts can supply enough pushes. */
static int convoy_steps(const GhostModel *model, Cell load, const Ghost *ghosts, int count,
                        Cell output, int limit) {
    const int pushes = floor_blocks(model->floor, load, output);
    int steps = pushes;
    for (; steps < limit; steps++) {
        int supply = 0;
        for (int i = 0; i < count; i++) {
            const int arrival =
                ghost_is_anywhere(ghosts[i])
                    ? 0
                    : floor_blocks(model->floor, ghost_cell(ghosts[i]), output) - ghosts[i].age + 1;
            const int spare = steps - max_int(pushes, arrival);
            supply += spare < 0 ? 0 : spare / 2 + 1;
        }
        if (supply >= pushes) {
            break;
        }
    }
    return min_int(steps, limit);
}

int ghost_estimate(const GhostEstimator *estimator, Cell load, const Ghost *ghosts, int count) {
    const GhostModel *model = estimator->model;
    const int level = floor_level(model->floor, load);
    if (level == 0 || count == 0 || (model->parallel && model->moves != MOVES_SINGLE)) {
        return level;
    }
    int least = 2 * FAR;
    if (model->parallel) {
        for (int o = 0; o < model->output_count; o++) {
            least = convoy_steps(model, load, ghosts, count, model->outputs[o], least);
        }
        return max_int(level, least);
    }
    int unused = 0;
    for (int i = 0; i < count; i++) {
        unused |= ghosts[i].tag == NO_TAG ? 0 : 1 << ghosts[i].tag;
    }
    const int table = estimator->savings[(load << estimator->tag_count) + unused];
    if (model->moves == MOVES_SINGLE) {
        least = table + single_loads_to_go(model->floor, load, ghosts, count);
    }
    for (int o = 0; model->moves != MOVES_SINGLE && o < model->output_count; o++) {
        least =
            min_int(least, long_runs_to_go(model, load, ghosts, count, model->outputs[o], table));
    }
    return max_int(level, (least + 1) / 2);
}
