/* A layout as a graph, with what every part of the search wants to know about it. */
#ifndef UPBS_SOLVE_GRAPH_FLOOR_H
#define UPBS_SOLVE_GRAPH_FLOOR_H

#include <stdint.h>
#include <stdlib.h>

#include "upbs/model/scenario.h"

/* The distance to what cannot be reached. A few of them still add up within 16 bits. */
enum { FAR = 2 * MAX_CELLS };

/* In place of a distance: nothing may enter the cell. */
enum { SHUT = FAR + 1 };

typedef struct {
    int16_t link[DIRECTION_COUNT]; /* as layout_link gives them */
    int16_t level;                 /* crossings to the nearest output, or FAR */
    uint8_t col;
    uint8_t row;
    int8_t along[DIRECTION_COUNT]; /* how far it lies that way from the first cell */

    /* A load here cuts the floor into sides. Two links have the same number if an escort can go
     * from one to the other round the load; it is the lowest direction among them. */
    uint8_t side[DIRECTION_COUNT];
    int16_t side_size[DIRECTION_COUNT]; /* cells, by the side's number */
} Site;

typedef struct {
    const Layout *layout;
    MoveRule moves;
    int cells;
    Site *sites;
    bool has_cut_cells; /* whether some cell has two sides */
} Floor;

/* `layout` must outlive the floor. Takes time linear in the cells. */
Floor floor_build(const Layout *layout, MoveRule moves);
void floor_free(Floor *floor);

static inline Cell floor_link(const Floor *floor, Cell cell, Direction direction) {
    return floor->sites[cell].link[direction];
}

static inline int floor_level(const Floor *floor, Cell cell) {
    return floor->sites[cell].level;
}

/* The distance as if no cell were restricted. */
static inline int floor_blocks(const Floor *floor, Cell a, Cell b) {
    return abs(floor->sites[a].col - floor->sites[b].col) +
           abs(floor->sites[a].row - floor->sites[b].row);
}

/* How far `to` lies beyond `from` in the direction `way`. */
static inline int floor_offset(const Floor *floor, Cell from, Cell to, Direction way) {
    return floor->sites[to].along[way] - floor->sites[from].along[way];
}

/* Whether two cells differ, and share a row or a column. */
static inline bool floor_in_line(const Floor *floor, Cell a, Cell b) {
    return (floor->sites[a].col == floor->sites[b].col) !=
           (floor->sites[a].row == floor->sites[b].row);
}

/* `distances` has 0 on the sources and FAR or SHUT on every other cell. Lowers each FAR to the
 * fewest runs that take an escort there under the rule `moves`. */
void floor_flood(const Floor *floor, MoveRule moves, int16_t *distances);

/* The same from one source, with `avoid` shut unless it is NO_CELL. */
void floor_distances(const Floor *floor, MoveRule moves, Cell from, Cell avoid, int16_t *distances);

#endif
