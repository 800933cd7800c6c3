#include "config.h"

#include "solve/graph/floor.h"

#include <stdlib.h>

#include "upbs/base/alloc.h"

void floor_flood(const Floor *floor, MoveRule moves, int16_t *distances) {
    Cell queue[MAX_CELLS];
    uint8_t swept[MAX_CELLS]; /* a bit for each direction in which a run has passed the cell */
    int count = 0;
    for (Cell cell = 0; cell < floor->cells; cell++) {
        swept[cell] = 0;
        if (distances[cell] == 0) {
            queue[count++] = cell;
        }
    }
    for (int head = 0; head < count; head++) {
        for (Direction way = 0; way < DIRECTION_COUNT; way++) {
            Cell cell = floor_link(floor, queue[head], way);
            while (cell != NO_CELL && distances[cell] != SHUT && !(swept[cell] & 1U << way)) {
                swept[cell] |= (uint8_t)(1U << way);
                if (distances[cell] == FAR) {
                    distances[cell] = (int16_t)(distances[queue[head]] + 1);
                    queue[count++] = cell;
                }
                cell = moves == MOVES_SINGLE ? NO_CELL : floor_link(floor, cell, way);
            }
        }
    }
}

void floor_distances(const Floor *floor, MoveRule moves, Cell from, Cell avoid,
                     int16_t *distances) {
    for (Cell cell = 0; cell < floor->cells; cell++) {
        distances[cell] = cell == avoid ? SHUT : FAR;
    }
    distances[from] = 0;
    floor_flood(floor, moves, distances);
}

/* A cell in the depth-first tree that finds the cut vertices, as Hopcroft and Tarjan do. */
typedef struct {
    int order; /* from 1; 0 until visited */
    int low;   /* the least order that one link from its subtree reaches */
    int size;  /* of its subtree */
    Cell parent;
    Direction next_way;
} Visit;

/* The child of `cell` whose subtree holds `neighbour` and is cut off by `cell`, or NO_CELL. */
static Cell cut_branch(const Floor *floor, const Visit *visits, Cell cell, Cell neighbour) {
    for (Direction way = 0; way < DIRECTION_COUNT; way++) {
        const Cell child = floor_link(floor, cell, way);
        if (child == NO_CELL || visits[child].parent != cell) {
            continue;
        }
        const int offset = visits[neighbour].order - visits[child].order;
        if (offset >= 0 && offset < visits[child].size && visits[child].low >= visits[cell].order) {
            return child;
        }
    }
    return NO_CELL;
}

static void name_sides(Floor *floor, const Visit *visits, Cell cell, int room_size) {
    Site *site = &floor->sites[cell];
    Cell branches[DIRECTION_COUNT];
    int rest = room_size - 1;
    int rest_side = -1;
    for (Direction way = 0; way < DIRECTION_COUNT; way++) {
        site->side[way] = (uint8_t)way;
        branches[way] = cell;
        if (site->link[way] == NO_CELL) {
            continue;
        }
        branches[way] = cut_branch(floor, visits, cell, site->link[way]);
        Direction first = 0;
        while (branches[first] != branches[way]) {
            first++;
        }
        site->side[way] = (uint8_t)first;
        if (branches[way] == NO_CELL) {
            rest_side = (int)first;
        } else if (first == way) {
            site->side_size[way] = (int16_t)visits[branches[way]].size;
            rest -= site->side_size[way];
        }
    }
    if (rest_side >= 0) {
        site->side_size[rest_side] = (int16_t)rest;
    }
    for (int side = 0; side < DIRECTION_COUNT; side++) {
        floor->has_cut_cells |= site->side_size[side] > 0 && site->side_size[side] < room_size - 1;
    }
}

/* Names the sides of every cell that is connected with `root`. */
static void explore_room(Floor *floor, Visit *visits, Cell root) {
    Cell room[MAX_CELLS];
    int count = 0;
    room[count++] = root;
    visits[root] = (Visit){.order = 1, .low = 1, .parent = NO_CELL};
    for (Cell cell = root; cell != NO_CELL;) {
        Visit *visit = &visits[cell];
        if (visit->next_way == DIRECTION_COUNT) {
            visit->size = count - visit->order + 1;
            cell = visit->parent;
            if (cell != NO_CELL) {
                visits[cell].low = min_int(visits[cell].low, visit->low);
            }
            continue;
        }
        const Cell next = floor_link(floor, cell, visit->next_way++);
        if (next != NO_CELL && visits[next].order > 0) {
            visit->low = min_int(visit->low, visits[next].order);
        } else if (next != NO_CELL) {
            room[count++] = next;
            visits[next] = (Visit){.order = count, .low = count, .parent = cell};
            cell = next;
        }
    }
    for (int i = 0; i < count; i++) {
        name_sides(floor, visits, room[i], count);
    }
}

Floor floor_build(const Layout *layout, MoveRule moves) {
    Floor floor = {.layout = layout, .moves = moves, .cells = layout_cell_count(layout)};
    floor.sites = alloc_array((size_t)floor.cells, sizeof *floor.sites);
    int16_t levels[MAX_CELLS];
    for (Cell cell = 0; cell < floor.cells; cell++) {
        Site *site = &floor.sites[cell];
        site->col = (uint8_t)layout_col(layout, cell);
        site->row = (uint8_t)layout_row(layout, cell);
        for (Direction way = 0; way < DIRECTION_COUNT; way++) {
            site->link[way] = (int16_t)layout_link(layout, cell, way);
            const int line = direction_is_horizontal(way) ? site->col : site->row;
            site->along[way] = (int8_t)(way == EAST || way == NORTH ? line : -line);
        }
        levels[cell] = layout->output[cell] ? 0 : FAR;
    }
    floor_flood(&floor, MOVES_SINGLE, levels);
    Visit *visits = alloc_array((size_t)floor.cells, sizeof *visits);
    for (Cell cell = 0; cell < floor.cells; cell++) {
        floor.sites[cell].level = levels[cell];
        if (visits[cell].order == 0) {
            explore_room(&floor, visits, cell);
        }
    }
    free(visits);
    return floor;
}

void floor_free(Floor *floor) {
    free(floor->sites);
    floor->sites = NULL;
}
