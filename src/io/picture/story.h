/* A plan replayed for drawing: its positions in turn, and the requested loads' routes. */
#ifndef UPBS_IO_PICTURE_STORY_H
#define UPBS_IO_PICTURE_STORY_H

#include "io/picture/floor.h"

/* One move of a requested load. */
typedef struct {
    int step; /* from 0 */
    Cell from;
    Cell to;
} Leg;

typedef struct {
    const Scenario *scenario;
    const Plan *plan;
    Leg *legs; /* in order of step */
    int leg_count;
    int requests;
    int retrieved; /* by the end of the plan */

    /* Where story_seek stands. `arrival` still shows the loads that the last step retrieved. */
    Position position;
    Position arrival;
} Story;

/* Step 0, still showing any request that starts on an output. */
void story_opening(const Scenario *scenario, Position *position);

/* STATUS_NO if a step is illegal. Call story_free whatever the status. */
Status story_read(Story *story, const Scenario *scenario, const Plan *plan, Error *error);
void story_free(Story *story);

/* Goes to the position after `step` steps. Going back replays from the start. */
void story_seek(Story *story, int step);

/* The position to print for `step`: the last one keeps its retrieved loads in view. */
const Position *story_still(Story *story, int step);

/* The smallest window that holds `window` and the runs of a step. */
Window story_widen(const Story *story, Window window, int step);

/* The requested loads' moves from step `first` to just before step `end`. */
void story_draw_route(Pen *pen, const FloorPicture *floor, const Story *story, int first, int end);

/* A step's arrows go beneath the requested loads, and their numbers on top. */
void story_draw_arrows(Pen *pen, const FloorPicture *floor, const Story *story, int step,
                       bool numbered);
void story_draw_numbers(Pen *pen, const FloorPicture *floor, const Story *story, int step);

/* What the present position amounts to, like "retrieved" or "1 of 3 retrieved". */
void story_describe_progress(const Story *story, Buffer *text);

void story_explain(Legend *legend, const Story *story);

#endif
