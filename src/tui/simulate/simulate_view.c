/* The Simulate view: the open layout as a running warehouse. */
#include "config.h"

#include "tui/simulate/simulate_view.h"

#include <math.h>
#include <stdlib.h>

#include "upbs/base/alloc.h"

enum { NARROW_SIDE = 22, WIDE_SIDE = 32, MOST_TREND_HEIGHT = 9 };
enum { FLOOR_MARGINS = 2 }; /* the input row and the legend */

static void *open_view(Screen *screen) {
    SimView *view = alloc_array(1, sizeof *view);
    view->screen = screen;
    view->wanted = sim_defaults(&screen_scenario(screen)->layout);
    view->wanted.wip = 0;
    live_open(&view->live);
    return view;
}

static void close_view(void *state) {
    SimView *view = state;
    job_drop(&view->forecast);
    job_drop(&view->study);
    live_close(&view->live);
    free(view);
}

/* Another layout may be too small for what the user chose. */
static SimSettings settings_for(const Layout *layout, SimSettings wanted) {
    wanted.escorts_per_row = clamp_int(wanted.escorts_per_row, 1, layout->cols - 1);
    wanted.wip = clamp_int(wanted.wip > 0 ? wanted.wip : sim_defaults(layout).wip, 1,
                           sim_load_count(layout, &wanted));
    return wanted;
}

static void follow_changes(SimView *view) {
    const Layout *layout = &screen_scenario(view->screen)->layout;
    const SimSettings settings = settings_for(layout, view->wanted);
    const bool same_layout = layout_equal(layout, &view->live.layout);
    if (same_layout && sim_settings_equal(&settings, &view->live.settings)) {
        return;
    }
    if (layout->cols != view->live.layout.cols || layout->rows != view->live.layout.rows) {
        view->col = layout->cols / 2;
        view->row = layout->rows * 2 / 3;
    }
    live_configure(&view->live, layout, &settings);
    job_drop(&view->study);
    job_drop(&view->forecast);
    if (view->live.warehouse) {
        view->forecast = forecast_start(view->screen->jobs, layout, &settings);
    }
}

static double update(void *state, double now) {
    SimView *view = state;
    follow_changes(view);
    return view->study ? INFINITY : live_update(&view->live, now);
}

/* The grid has the first claim on the room, and the trend takes what its tiles leave over. */
static int trend_height(const Layout *layout, Rect area) {
    const int least = area.height > 20 ? 4 : 2;
    area.height -= least + FLOOR_MARGINS;
    const int spare = area.height - board_frame_extent(layout, area).height;
    return clamp_int(least + spare - 2, least, MOST_TREND_HEIGHT);
}

static void draw(void *state, Canvas *canvas, Rect area) {
    SimView *view = state;
    rect_cut_right(&area, 1);
    Rect side = rect_cut_right(&area, clamp_int(area.width / 4, NARROW_SIDE, WIDE_SIDE));
    rect_cut_right(&area, area.width > 60 ? 2 : 1);
    if (area.height > 21) {
        rect_cut_top(&side, 1);
    }
    if (view->study) {
        sim_study_draw(view, canvas, area, side);
        return;
    }
    Rect trend = rect_cut_bottom(&area, trend_height(&view->live.layout, area));
    rect_cut_left(&trend, 1);
    sim_floor_draw(&view->floor, &view->live, sim_view_cursor(view), canvas, area);
    if (view->live.warehouse) {
        sim_trend_draw(&view->live, canvas, trend);
    }
    sim_gauges_draw(view, canvas, side);
}

static void keys(void *state, LiveKeys *live) {
    SimView *view = state;
    if (view->study) {
        keys_add(live, &SIM_STUDY_KEYS, view);
        keys_add(live, &PLOT_KEYS, &view->plot_frame);
    } else {
        keys_add(live, &SIM_RUN_KEYS, view);
        keys_add(live, &SIM_FLOOR_KEYS, view);
        keys_add(live, &SIM_SETTING_KEYS, view);
    }
}

static void point(void *state, Event event) {
    SimView *view = state;
    const Layout *layout = &view->live.layout;
    if (view->study) {
        sim_study_click(view, event.x, event.y);
    } else if (event.kind == EVENT_WHEEL_UP || event.kind == EVENT_WHEEL_DOWN) {
        live_change_speed(&view->live, event.kind == EVENT_WHEEL_UP ? 1 : -1);
    } else {
        sim_view_place_cursor(view,
                              board_frame_cell_at(&view->floor.frame, layout, event.x, event.y));
    }
}

const View SIMULATE_VIEW = {
    .name = "Simulate",
    .keymaps = {&SIM_RUN_KEYS, &SIM_FLOOR_KEYS, &SIM_SETTING_KEYS, &SIM_STUDY_KEYS, &PLOT_KEYS},
    .open = open_view,
    .close = close_view,
    .update = update,
    .draw = draw,
    .keys = keys,
    .point = point,
};
