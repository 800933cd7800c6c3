/* A lower bound on the load moves that clear the way for a few requested loads. A cell must be
 * cleared for the first load that enters it, so loads share this cost only where their paths meet.
 * docs/methods/search.md says why it holds. */
#ifndef UPBS_SEARCH_BOUNDS_CLEARING_H
#define UPBS_SEARCH_BOUNDS_CLEARING_H

#include "solve/search/bounds/distance_bound.h"

typedef struct {
    int axis; /* 0 for a column, 1 for a row */
    int at;
} GridLine;

/* How far east or north of the line a cell is. */
static inline int grid_line_offset(const Floor *floor, GridLine line, Cell cell) {
    return (line.axis == 0 ? floor->sites[cell].col : floor->sites[cell].row) - line.at;
}

typedef struct Clearing Clearing;

Clearing *clearing_new(Problem *problem);
void clearing_free(Clearing *clearing);

/* The load moves beyond one for each of the loads' levels; 0 if there are too many loads, escorts
 * or outputs to tell. An escort may share its cell with others and with a load. Unless `crossed` is
 * NULL, some load must enter that line. Counts its work. */
int clearing_moves(const Clearing *clearing, Pieces pieces, const GridLine *crossed);

/* Finds the line between the problem's loads that is farthest out of their way. False if every such
 * line is on some load's way. */
bool clearing_find_divide(const Clearing *clearing, GridLine *divide);

#endif
