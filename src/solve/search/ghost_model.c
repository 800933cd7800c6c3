#include "config.h"

#include "solve/search/ghost_model.h"

#include <stdlib.h>

#include "solve/search/route.h"
#include "upbs/base/alloc.h"

enum { MAX_SAVINGS = 1 << 18 };

static bool is_anywhere(Ghost ghost) {
    return ghost.bits == GHOST_ANYWHERE.bits;
}

Ghost ghost_at(const Floor *floor, Cell cell, Cell load, Direction heading) {
    return (Ghost){.cell = (unsigned)cell & (MAX_CELLS - 1),
                   .heading = heading & 7U,
                   .shadowed = floor_in_line(floor, cell, load),
                   .tag = NO_TAG};
}

/* For each cell, the runs to a cell from which `load` can be pushed towards `way`. NULL if there
 * is no memory for it. */
static const int16_t *ray_runs(GhostModel *model, Cell load, Direction way, bool round_load) {
    const Floor *floor = model->floor;
    int16_t **runs = &model->ray_runs[(load * DIRECTION_COUNT + (int)way) * 2 + round_load];
    const size_t bytes = (size_t)floor->cells * sizeof **runs;
    if (*runs || model->spare_bytes < bytes) {
        return *runs;
    }
    model->spare_bytes -= bytes;
    model->work += floor->cells;
    *runs = alloc_resize(NULL, bytes, 1);
    for (Cell cell = 0; cell < floor->cells; cell++) {
        (*runs)[cell] = round_load && cell == load ? SHUT : FAR;
    }
    for (Cell cell = floor_link(floor, load, way); cell != NO_CELL;
         cell = model->moves == MOVES_SINGLE ? NO_CELL : floor_link(floor, cell, way)) {
        (*runs)[cell] = 0;
    }
    floor_flood(floor, model->moves, *runs);
    return *runs;
}

int ghost_delay(GhostModel *model, Ghost ghost, Cell load, Direction way) {
    const Floor *floor = model->floor;
    const int16_t *runs = is_anywhere(ghost) ? NULL : ray_runs(model, load, way, ghost.age == 0);
    if (!runs) {
        return 1;
    }
    int least = runs[ghost.cell];
    for (Cell cell = ghost.cell; ghost.heading != AT_REST && cell != NO_CELL;
         cell = floor_link(floor, cell, ghost.heading)) {
        least = min_int(least, runs[cell]);
    }
    if (ghost.shadowed && floor_offset(floor, load, ghost.cell, way) < 0) {
        const int round = model->moves == MOVES_SINGLE ? floor_blocks(floor, load, ghost.cell) : 0;
        least = max_int(least, round + 3);
    }
    if (ghost.pushed && least == 0) {
        least = 1; /* no best plan undoes a push unless its escort has moved in between */
    }
    return least >= FAR ? FAR : 1 + max_int(least - (model->parallel ? ghost.age : 0), 0);
}

static int reach_of(GhostModel *model, Cell from) {
    if (model->reach[from] == 0) {
        int16_t runs[MAX_CELLS];
        floor_distances(model->floor, model->moves, from, NO_CELL, runs);
        int farthest = 1;
        for (Cell cell = 0; cell < model->floor->cells; cell++) {
            farthest = max_int(farthest, runs[cell] == FAR ? 0 : runs[cell]);
        }
        model->reach[from] = (int16_t)farthest;
        model->work += model->floor->cells;
    }
    return model->reach[from];
}

static Ghost grow_older(GhostModel *model, Ghost ghost, Cell load, int steps) {
    if (is_anywhere(ghost)) {
        return ghost;
    }
    ghost.pushed = false;
    ghost.shadowed &= floor_in_line(model->floor, load, ghost.cell);
    const int age = model->parallel ? ghost.age + steps : 1;
    if (model->parallel && age >= min_int(reach_of(model, ghost.cell) + ghost.shadowed, MAX_AGE)) {
        return GHOST_ANYWHERE;
    }
    ghost.age = (unsigned)age & MAX_AGE;
    return ghost;
}

void ghost_play(GhostModel *model, const Ghost *ghosts, int count, GhostPush push, Ghost *next) {
    const Cell to = floor_link(model->floor, push.load, push.way);
    for (int i = 0; i < count; i++) {
        next[i] = grow_older(model, ghosts[i], to, push.delay);
    }
    const Direction heading = model->moves == MOVES_BLOCK ? direction_opposite(push.way) : AT_REST;
    next[push.pusher] = ghost_at(model->floor, push.load, to, heading);
    next[push.pusher].pushed = heading == AT_REST;
}

/* The table of savings counts half steps. For a cell and a set of unused escorts it holds the
 * least, over all paths to an output, of the tolls on the way less what those escorts save. */

static int toll(const GhostModel *model, Cell from, Cell to) {
    if (model->moves == MOVES_SINGLE) {
        return floor_level(model->floor, to) > floor_level(model->floor, from) ? 2 : 0;
    }
    return model->moves == MOVES_TANDEM ? 2 : 1;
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

static bool relax_cell(GhostModel *model, const Ghost *ghosts, Cell cell) {
    const int sets = 1 << model->tag_count;
    int16_t *here = &model->savings[cell * sets];
    bool lowered = false;
    for (Direction way = 0; way < DIRECTION_COUNT; way++) {
        const Cell to = floor_link(model->floor, cell, way);
        if (to == NO_CELL) {
            continue;
        }
        const int16_t *there = &model->savings[to * sets];
        lowered |= relax_sets(here, there, sets, 0, toll(model, cell, to));
        for (int tag = 0; tag < model->tag_count; tag++) {
            const int saved = saving(model, ghosts[tag].cell, cell, way);
            lowered |=
                saved > 0 && relax_sets(here, there, sets, 1 << tag, toll(model, cell, to) - saved);
        }
    }
    model->work += 4 + sets / 4;
    return lowered;
}

/* Bellman and Ford's algorithm, taking cells nearer the outputs first. */
static void fill_savings(GhostModel *model, const Ghost *ghosts) {
    const Floor *floor = model->floor;
    const int sets = 1 << model->tag_count;
    model->savings = alloc_array((size_t)floor->cells * (size_t)sets, sizeof *model->savings);
    Heap queue = {0};
    bool queued[MAX_CELLS] = {false};
    for (Cell cell = 0; cell < floor->cells; cell++) {
        const int level = floor_level(floor, cell);
        for (int set = 0; level > 0 && set < sets; set++) {
            model->savings[cell * sets + set] = 2 * FAR;
        }
        if (level == 1) {
            heap_push(&queue, (HeapEntry){0, level, cell});
        }
    }
    while (queue.count > 0) {
        const HeapEntry entry = heap_pop(&queue);
        queued[entry.item] = false;
        const bool lowered = relax_cell(model, ghosts, entry.item);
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

GhostModel *ghost_model_new(const Quest *quest, Ghost *ghosts, int count, size_t memory_cap) {
    const bool by_moves = quest->scenario->objective == OBJECTIVE_MOVES;
    GhostModel *model = alloc_array(1, sizeof *model);
    model->floor = &quest->floor;
    model->moves = by_moves ? MOVES_SINGLE : quest->floor.moves;
    model->parallel = quest_overlaps(quest);
    model->spare_bytes = memory_cap;
    model->ray_runs =
        alloc_array((size_t)quest->floor.cells * 2 * DIRECTION_COUNT, sizeof *model->ray_runs);
    for (Cell cell = 0; cell < quest->floor.cells; cell++) {
        if (quest->layout.output[cell]) {
            model->outputs[model->output_count++] = cell;
        }
    }
    if (!model->parallel) {
        while (model->tag_count < min_int(count, MAX_TAGS) &&
               !is_anywhere(ghosts[model->tag_count]) &&
               quest->floor.cells << (model->tag_count + 1) <= MAX_SAVINGS) {
            ghosts[model->tag_count].tag = (unsigned)model->tag_count & NO_TAG;
            model->tag_count++;
        }
        fill_savings(model, ghosts);
    }
    return model;
}

void ghost_model_free(GhostModel *model) {
    for (int i = 0; i < 2 * DIRECTION_COUNT * model->floor->cells; i++) {
        free(model->ray_runs[i]);
    }
    free(model->ray_runs);
    free(model->savings);
    free(model);
}

/* Whether the ghost may stand nearer `output` than the load does, in its column or in its row. */
static bool may_be_ahead(const Floor *floor, Ghost ghost, Cell load, Cell output) {
    for (Direction way = 0; !is_anywhere(ghost) && way < DIRECTION_COUNT; way++) {
        if (floor_offset(floor, load, output, way) > 0 &&
            (ghost.heading == way || floor_offset(floor, load, ghost.cell, way) > 0)) {
            return true;
        }
    }
    return is_anywhere(ghost);
}

/* These two give half steps, before the table's part. */

static int single_loads_to_go(const GhostModel *model, Cell load, const Ghost *ghosts, int count) {
    const int level = floor_level(model->floor, load);
    int halves = 6 * level;
    for (int i = 0; i < count; i++) {
        if (is_anywhere(ghosts[i])) {
            halves -= 4;
        } else if (ghosts[i].tag == NO_TAG) {
            halves -= 2 * clamp_int(level + 1 - floor_level(model->floor, ghosts[i].cell), 0, 2);
        }
    }
    return halves;
}

static int long_runs_to_go(const GhostModel *model, Cell load, const Ghost *ghosts, int count) {
    int least = INT32_MAX;
    for (int o = 0; o < model->output_count; o++) {
        const Cell output = model->outputs[o];
        int halves =
            (model->moves == MOVES_TANDEM ? 2 : 3) * floor_blocks(model->floor, load, output);
        for (int i = 0; i < count; i++) {
            if (ghosts[i].tag == NO_TAG && may_be_ahead(model->floor, ghosts[i], load, output)) {
                halves -= 2;
            }
        }
        least = min_int(least, halves);
    }
    return least;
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
                is_anywhere(ghosts[i])
                    ? 0
                    : floor_blocks(model->floor, ghosts[i].cell, output) - ghosts[i].age + 1;
            const int spare = steps - max_int(pushes, arrival);
            supply += spare < 0 ? 0 : spare / 2 + 1;
        }
        if (supply >= pushes) {
            break;
        }
    }
    return min_int(steps, limit);
}

int ghost_estimate(const GhostModel *model, Cell load, const Ghost *ghosts, int count) {
    const int level = floor_level(model->floor, load);
    if (level == 0 || (model->parallel && model->moves != MOVES_SINGLE)) {
        return level;
    }
    if (model->parallel) {
        int steps = FAR;
        for (int o = 0; o < model->output_count; o++) {
            steps = convoy_steps(model, load, ghosts, count, model->outputs[o], steps);
        }
        return max_int(level, steps);
    }
    int unused = 0;
    for (int i = 0; i < count; i++) {
        unused |= ghosts[i].tag == NO_TAG ? 0 : 1 << ghosts[i].tag;
    }
    const int halves = model->savings[(load << model->tag_count) + unused] +
                       (model->moves == MOVES_SINGLE ? single_loads_to_go
                                                     : long_runs_to_go)(model, load, ghosts, count);
    return max_int(level, (halves + 1) / 2);
}
