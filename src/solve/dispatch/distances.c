/* Breadth-first search with a word for each row. */
#include "config.h"

#include "solve/dispatch/distances.h"

#include <string.h>

#include "upbs/base/alloc.h"

typedef struct {
    uint64_t row[MAX_SIDE];
} CellSet;

static uint64_t bit_of(const Floor *floor, Cell cell) {
    return UINT64_C(1) << floor->sites[cell].col;
}

/* From `east` and `north` of a load, on a floor where nothing else is in the way. */
static int open_floor_runs(MoveRule moves, int way, int east, int north) {
    const bool single = moves == MOVES_SINGLE;
    if (way == DIRECTION_COUNT) {
        return single ? abs(east) + abs(north) : (east != 0) + (north != 0);
    }
    const int ahead = (int[]){east, north, -east, -north}[way];
    const int aside = abs(direction_is_horizontal((Direction)way) ? north : east);
    if (aside == 0) {
        return ahead == 0  ? NO_ROUTE
               : ahead > 0 ? (single ? ahead - 1 : 0)
               : single    ? 3 - ahead
                           : 3;
    }
    return single ? aside + abs(ahead - 1) : ahead > 0 ? 1 : 2;
}

static void tabulate_offsets(EscortDistances *distances) {
    const Floor *floor = distances->floor;
    const int cols = floor->layout->cols;
    const int rows = floor->layout->rows;
    distances->offset_count = (2 * cols - 1) * (2 * rows - 1);
    distances->offsets = alloc_array((size_t)floor->cells, sizeof(int16_t));
    for (Cell cell = 0; cell < floor->cells; cell++) {
        const Site *site = &floor->sites[cell];
        distances->offsets[cell] = (int16_t)(site->row * (2 * cols - 1) + site->col);
    }
    uint8_t *runs = distances->by_offset =
        alloc_array((size_t)distances->offset_count, TABLES_PER_CELL);
    for (int way = 0; way < TABLES_PER_CELL; way++) {
        for (int north = 1 - rows; north < rows; north++) {
            for (int east = 1 - cols; east < cols; east++) {
                *runs++ = (uint8_t)open_floor_runs(floor->moves, way, east, north);
            }
        }
    }
}

EscortDistances distances_new(const Floor *floor, size_t memory_cap) {
    EscortDistances distances = {.floor = floor, .memory_cap = memory_cap};
    distances.tables = alloc_array((size_t)floor->cells * TABLES_PER_CELL, sizeof(uint8_t *));
    distances.in_order = alloc_array((size_t)floor->cells, sizeof(int16_t));
    for (Cell cell = 0; cell < floor->cells; cell++) {
        distances.in_order[cell] = (int16_t)cell;
        const int row = floor->sites[cell].row;
        distances.east[row] |= floor_link(floor, cell, EAST) != NO_CELL ? bit_of(floor, cell) : 0;
        distances.north[row] |= floor_link(floor, cell, NORTH) != NO_CELL ? bit_of(floor, cell) : 0;
    }
    const Layout *layout = floor->layout;
    if (layout_count_axis(layout, AXIS_BOTH) == floor->cells &&
        min_int(layout->cols, layout->rows) > 1) {
        tabulate_offsets(&distances);
    }
    return distances;
}

static void forget(EscortDistances *distances) {
    for (int i = 0; distances->bytes > 0; i++) {
        distances->bytes -= distances->tables[i] ? (size_t)distances->floor->cells : 0;
        free(distances->tables[i]);
        distances->tables[i] = NULL;
    }
}

void distances_free(EscortDistances *distances) {
    forget(distances);
    free(distances->tables);
    free(distances->in_order);
    free(distances->by_offset);
    free(distances->offsets);
    *distances = (EscortDistances){0};
}

void distances_trim(EscortDistances *distances) {
    if (distances->bytes > distances->memory_cap) {
        forget(distances);
    }
}

/* The cells of a row that one run reaches from `from`. */
static uint64_t along_row(uint64_t from, uint64_t east, bool any_length) {
    if (!any_length) {
        return (from & east) << 1 | (from >> 1 & east);
    }
    /* A carry ripples east through the links. Going west takes doubling strides. */
    const uint64_t eastwards = (east + (from & east)) ^ east;
    for (int stride = 1; stride < MAX_SIDE && east; stride *= 2) {
        from |= from >> stride & east;
        east &= east >> stride;
    }
    return from | eastwards;
}

static void spread(const Floor *floor, const CellSet *east, const CellSet *north,
                   const CellSet *from, CellSet *to) {
    const int rows = floor->layout->rows;
    const bool any_length = floor->moves != MOVES_SINGLE;
    uint64_t passing = 0;
    for (int row = 0; row < rows; row++) {
        to->row[row] = passing;
        to->row[row] |= from->row[row] ? along_row(from->row[row], east->row[row], any_length) : 0;
        passing = ((any_length ? passing : 0) | from->row[row]) & north->row[row];
    }
    passing = 0;
    for (int row = rows - 1; row > 0; row--) {
        passing = ((any_length ? passing : 0) | from->row[row]) & north->row[row - 1];
        to->row[row - 1] |= passing;
    }
}

static void flood(const Floor *floor, const CellSet *east, const CellSet *north, CellSet *reached,
                  uint8_t *table) {
    CellSet seen = {0};
    CellSet frontier = {0};
    bool going = true;
    for (int runs = 0; going && runs < NO_ROUTE; runs++) {
        going = false;
        for (int row = 0; row < floor->layout->rows; row++) {
            frontier.row[row] = reached->row[row] & ~seen.row[row];
            seen.row[row] |= frontier.row[row];
            uint8_t *line = table + layout_cell(floor->layout, 0, row);
            for (uint64_t left = frontier.row[row]; left; left &= left - 1) {
                line[__builtin_ctzll(left)] = (uint8_t)runs;
                going = true;
            }
        }
        spread(floor, east, north, &frontier, reached);
    }
}

const uint8_t *distances_make(EscortDistances *distances, Cell cell, Direction way) {
    const Floor *floor = distances->floor;
    const int row = floor->sites[cell].row;
    const uint64_t bit = bit_of(floor, cell);
    CellSet east;
    CellSet north;
    CellSet goals = {0};
    memcpy(east.row, distances->east, sizeof east.row);
    memcpy(north.row, distances->north, sizeof north.row);
    if (way == DIRECTION_COUNT) {
        goals.row[row] = bit;
    } else {
        east.row[row] &= ~(bit | bit >> 1);
        north.row[row] &= ~bit;
        north.row[max_int(row - 1, 0)] &= ~bit;
        for (Cell ahead = floor_link(floor, cell, way); ahead != NO_CELL;
             ahead = floor->moves == MOVES_SINGLE ? NO_CELL : floor_link(floor, ahead, way)) {
            goals.row[floor->sites[ahead].row] |= bit_of(floor, ahead);
        }
    }
    uint8_t *table = alloc_resize(NULL, (size_t)floor->cells, 1);
    memset(table, NO_ROUTE, (size_t)floor->cells);
    flood(floor, &east, &north, &goals, table);
    distances->bytes += (size_t)floor->cells;
    return distances->tables[cell * TABLES_PER_CELL + (int)way] = table;
}
