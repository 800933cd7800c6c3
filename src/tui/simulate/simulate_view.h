/* The Simulate view's state, and the parts that share it. */
#ifndef UPBS_TUI_SIMULATE_VIEW_H
#define UPBS_TUI_SIMULATE_VIEW_H

#include "tui/draw/panel.h"
#include "tui/draw/plot.h"
#include "tui/screen.h"
#include "tui/simulate/floor.h"
#include "tui/simulate/studies.h"

typedef struct {
    Screen *screen;
    SimSettings wanted; /* a WIP of 0 is the default for the grid */
    Live live;          /* it has the settings in force, cut down to suit the grid */
    Job *forecast;
    int col; /* of the cursor */
    int row;
    SimFloor floor;

    Job *study; /* while there is one, its plot takes the place of the floor */
    int picked; /* its point or stage */
    PlotFrame plot_frame;
} SimView;

static inline Cell sim_view_cursor(const SimView *view) {
    return layout_cell(&view->live.layout, view->col, view->row);
}

/* NO_CELL leaves it where it is. */
static inline void sim_view_place_cursor(SimView *view, Cell cell) {
    if (cell != NO_CELL) {
        view->col = layout_col(&view->live.layout, cell);
        view->row = layout_row(&view->live.layout, cell);
    }
}

/* gauges.c: the counters and settings, and throughput over time. */
void sim_gauges_draw(const SimView *view, Canvas *canvas, Rect area);
void sim_trend_draw(const Live *live, Canvas *canvas, Rect area);
void sim_estimate_row(Panel *panel, const char *label, Role role, Estimate estimate, int decimals);

/* run_keys.c and setting_keys.c */
extern const Keymap SIM_RUN_KEYS;
extern const Keymap SIM_FLOOR_KEYS;
extern const Keymap SIM_SETTING_KEYS;

/* Gives the open document these axes, as one undoable edit. */
void sim_view_set_axes(SimView *view, const Layout *layout);

/* study_page.c */
extern const Keymap SIM_STUDY_KEYS;
void sim_study_ask(SimView *view);
void sim_study_draw(SimView *view, Canvas *canvas, Rect plot_area, Rect side);
void sim_study_click(SimView *view, int x, int y);

#endif
