/* Drawing a replayed plan: its routes, its arrows and its progress. */
#ifndef UPBS_IO_PICTURE_STORY_H
#define UPBS_IO_PICTURE_STORY_H

#include "io/picture/floor.h"
#include "upbs/model/replay.h"

/* The position to print for `step`: the last one keeps its retrieved loads in view. */
const Position *story_still(PlanReplay *story, int step);

/* The smallest window that holds `window` and the runs of a step. */
Window story_widen(const PlanReplay *story, Window window, int step);

/* The requested loads' moves from step `first` to just before step `end`. */
void story_draw_route(Pen *pen, const FloorPicture *floor, const PlanReplay *story, int first,
                      int end);

/* A step's arrows go beneath the requested loads, and their numbers on top. */
void story_draw_arrows(Pen *pen, const FloorPicture *floor, const PlanReplay *story, int step,
                       bool numbered);
void story_draw_numbers(Pen *pen, const FloorPicture *floor, const PlanReplay *story, int step);

/* What the present position amounts to, like "retrieved" or "1 of 3 retrieved". */
void story_describe_progress(const PlanReplay *story, Buffer *text);

void story_explain(Legend *legend, const PlanReplay *story);

#endif
