/* Edits to a rectangle of cells. A cell takes its axis, marks, demand and content along. None of
 * these sees to it that an output is left. */
#ifndef UPBS_APP_REGION_H
#define UPBS_APP_REGION_H

#include "upbs/base/rng.h"
#include "upbs/model/scenario.h"

/* From its south-west corner, counted from 0. */
typedef struct {
    int col;
    int row;
    int cols;
    int rows;
} Region;

typedef enum { LINE_ROW, LINE_COLUMN } LineKind;

static inline int region_size(Region region) {
    return region.cols * region.rows;
}

/* `index` counts east and then north, up to region_size. */
static inline Cell region_cell(const Layout *layout, Region region, int index) {
    return layout_cell(layout, region.col + index % region.cols, region.row + index / region.cols);
}

Region region_whole(const Layout *layout);
bool region_contains(const Layout *layout, Region region, Cell cell);

/* Makes `piece` a floor of the region's cells, under the same settings. */
void region_copy(const Scenario *scenario, Region region, Scenario *piece);

/* Lays `piece` down from the corner of `target`, moved back as far as keeps it on the floor, and
 * repeats it along any side of `target` that is longer. Returns what it covered. */
Region region_paste(Scenario *scenario, Region target, const Scenario *piece);

/* Leaves ordinary loads on B cells. */
void region_clear(Scenario *scenario, Region region);

/* Reverses each of the region's rows, or each of its columns. */
void region_mirror(Scenario *scenario, Region region, LineKind reversed);

/* Turns `*region` a quarter clockwise, as a paste of it from its own corner, so H and V trade
 * places. The whole floor turns with its size and its timing. False if it would not fit. */
bool region_rotate(Scenario *scenario, Region *region);

/* Adds `count` lines before the line `first`. A new cell continues a corridor or a wall that runs
 * through it, and is else B. False if the floor would be too large. */
bool region_insert_lines(Scenario *scenario, LineKind kind, int first, int count);

/* False if no line would be left. */
bool region_delete_lines(Scenario *scenario, LineKind kind, int first, int count);

/* Replaces the region's escorts by `count` on random cells, sparing requested loads. Returns the
 * most that it has room for, and changes nothing if that is fewer. */
int region_scatter_escorts(Scenario *scenario, Region region, int count, Rng *rng);

#endif
