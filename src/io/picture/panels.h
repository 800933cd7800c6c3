/* Divides a retrieval into the panels of a storyboard.
 *
 * As in the paper's Figure 1, a panel shows a position and, with arrows, the steps up to the next
 * move of a requested load. On a large grid it zooms in on them. A plan too long or too wide for
 * that gets a few panels with routes instead. The last panel shows the end. */
#ifndef UPBS_IO_PICTURE_PANELS_H
#define UPBS_IO_PICTURE_PANELS_H

#include "io/picture/plan_marks.h"

enum { MAX_PANELS = 48 };

typedef enum { MARKS_NONE, MARKS_ARROWS, MARKS_ROUTE } Marks;

typedef struct {
    int shown;   /* the position after this many steps */
    Marks marks; /* of the steps from `first` to just before `end` */
    int first;
    int end;
    FloorPicture floor;
} StoryboardPanel;

typedef struct {
    StoryboardPanel panels[MAX_PANELS];
    int count;
} StoryboardPanels;

void panels_divide(StoryboardPanels *panels, const PlanReplay *replay);

#endif
