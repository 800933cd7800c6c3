/* A series's plot, which fills in as it runs, and the figures of the point picked on it. */
#include "config.h"

#include "tui/dialog/menu.h"
#include "tui/export.h"
#include "tui/simulate/simulate_view.h"
#include "upbs/app/sim_plot.h"
#include "upbs/model/figures.h"

/* The study as far as it may be read now. End with sim_plot_free on `drawn`. */
typedef struct {
    const Study *study;
    SimPlot drawn;
    int count; /* of points in all the series */
    PlotPick pick;
    const SeriesPoint *point; /* the picked one, once it has run */
    const SimStage *stage;
} Page;

static void read_page(SimView *view, Page *page) {
    const Study *study = job_data(view->study);
    *page = (Page){.study = study, .pick = {-1, -1}};
    if (study->kind == STUDY_GREEDY_ROWS) {
        const SimGreedy *greedy = job_done(view->study) ? &study->greedy : &(SimGreedy){0};
        sim_plot_greedy(&page->drawn, greedy);
        page->count = greedy->count;
        if (view->picked < 0 && page->count > 0) {
            view->picked = (int)(sim_greedy_answer(greedy) - greedy->stages);
        }
        page->stage = page->count > 0 ? &greedy->stages[view->picked] : NULL;
    } else {
        sim_plot_series(&page->drawn, &study->series);
        page->count = study->series.count;
        view->picked = max_int(view->picked, 0);
        page->point =
            view->picked < study->series.done ? &study->series.points[view->picked] : NULL;
    }
    for (int i = 0; i < page->drawn.plot.series_count; i++) {
        const int first = (int)(page->drawn.series[i].points - page->drawn.points);
        if (view->picked >= first) {
            page->pick = (PlotPick){i, view->picked - first};
        }
    }
}

static void pick(SimView *view, const Page *page, PlotPick wanted) {
    if (page->count > 0) {
        const PlotSeries *series =
            &page->drawn.series[clamp_int(wanted.series, 0, page->drawn.plot.series_count - 1)];
        view->picked = (int)(series->points - page->drawn.points) +
                       clamp_int(wanted.point, 0, series->count - 1);
    }
}

static void start(Screen *screen, void *context, int kind) {
    SimView *view = context;
    job_drop(&view->study);
    view->study =
        study_start(screen->jobs, (StudyKind)kind, &view->live.layout, &view->live.settings);
    view->picked = -1;
}

void sim_study_ask(SimView *view) {
    static const MenuItem items[STUDY_KIND_COUNT] = {
        [STUDY_CONTROLLERS] = {'c', "Both controllers against WIP", NULL},
        [STUDY_ESCORTS] = {'e', "1 to 3 escorts a row against WIP", "Figure 7"},
        [STUDY_GREEDY_ROWS] = {'r', "V rows, chosen one at a time", "Figure 9"},
    };
    if (!view->live.warehouse) {
        screen_warn(view->screen, "There is nothing to sweep, since this layout cannot run");
        return;
    }
    menu_open(view->screen, (Menu){.title = "Plot throughput",
                                   .items = items,
                                   .count = COUNT_OF(items),
                                   .choose = start,
                                   .context = view});
}

static void draw_result(Panel *panel, const Experiment *result) {
    sim_estimate_row(panel, "Per hour", ROLE_STRONG, result->per_hour, 0);
    sim_estimate_row(panel, "Per shift", ROLE_PLAIN, result->retrievals, 0);
    sim_estimate_row(panel, "Steps each", ROLE_PLAIN, result->retrieval_steps, 1);
    sim_estimate_row(panel, "Sacrificed", ROLE_PLAIN, result->sacrifices, 0);
    panel_line(panel);
    panel_text(panel, ROLE_LABEL, "Means of %d shift%s, with 95%% intervals.", result->runs,
               plural(result->runs));
}

static void draw_point(Panel *panel, const SeriesPoint *point) {
    panel_heading(panel, "WIP %d", point->settings.wip);
    panel_row(panel, "Controller", ROLE_PLAIN, "%s",
              CONTROLLER_CHOICES.names[point->settings.controller]);
    panel_row(panel, "Escorts per row", ROLE_PLAIN, "%d", point->settings.escorts_per_row);
    if (point->status == STATUS_OK) {
        draw_result(panel, &point->result);
    } else {
        panel_text(panel, ROLE_BAD, "Here %s.", point->stall.text);
    }
}

static void draw_stage(const SimView *view, Panel *panel, const SimStage *stage) {
    if (stage->chosen == NO_CELL) {
        panel_heading(panel, "The present layout");
    } else {
        panel_heading(panel, "Stage %d: row %d", view->picked, stage->chosen + 1);
    }
    sim_estimate_row(panel, "Change, %", stage->within ? ROLE_STRONG : ROLE_BAD, stage->change_pct,
                     1);
    panel_row(panel, "Cost", ROLE_PLAIN, "%g of %d",
              layout_cost(&stage->layout, screen_scenario(view->screen)->cost_ratio),
              layout_cell_count(&stage->layout));
    draw_result(panel, &stage->result);
    if (!stage->within) {
        panel_text(panel, ROLE_BAD, "Past the threshold of %g%%.", SIM_GREEDY_THRESHOLD_PCT);
    }
}

void sim_study_draw(SimView *view, Canvas *canvas, Rect plot_area, Rect side) {
    Page page;
    read_page(view, &page);
    plot_draw(&page.drawn.plot, page.pick, &view->plot_frame, canvas, plot_area);
    Panel panel = panel_begin(canvas, side);
    Error error;
    if (page.point) {
        draw_point(&panel, page.point);
    } else if (page.stage) {
        draw_stage(view, &panel, page.stage);
    } else if (!job_done(view->study)) {
        panel_heading(&panel, "Sweeping");
    } else if (job_result(view->study, &error) == STATUS_NO) {
        panel_text(&panel, ROLE_BAD, "Here %s.", error.text);
    } else {
        panel_heading(&panel, "Stopped before this");
    }
    panel_line(&panel);
    panel_text(&panel, ROLE_PLAIN, "Arrows pick a point.\n`Enter` runs it live.\n`Esc` goes back.");
    sim_plot_free(&page.drawn);
}

void sim_study_click(SimView *view, int x, int y) {
    Page page;
    read_page(view, &page);
    const PlotPick clicked = plot_pick(&page.drawn.plot, &view->plot_frame, x, y);
    if (clicked.series >= 0) {
        pick(view, &page, clicked);
    }
    sim_plot_free(&page.drawn);
}

static void adopt(SimView *view, const Page *page) {
    if (page->point) {
        view->wanted.controller = page->point->settings.controller;
        view->wanted.wip = page->point->settings.wip;
        view->wanted.escorts_per_row = page->point->settings.escorts_per_row;
    } else if (page->stage) {
        sim_view_set_axes(view, &page->stage->layout);
    } else {
        return;
    }
    view->live.paused = false;
    job_drop(&view->study);
}

static void export_page(SimView *view, const Page *page) {
    const SimSettings *settings = &page->study->settings;
    if (page->count == 0 || (!page->stage && page->study->series.done == 0)) {
        screen_warn(view->screen, "There is nothing to draw yet");
        return;
    }
    Buffer subtitle = {0};
    if (page->study->kind != STUDY_CONTROLLERS) {
        buffer_printf(&subtitle, "%s controller, ", CONTROLLER_CHOICES.names[settings->controller]);
    }
    if (page->stage) {
        buffer_printf(&subtitle, "WIP %d, ", settings->wip);
    }
    buffer_printf(&subtitle, "%d runs a point", settings->runs);
    export_plot(view->screen,
                (Caption){"-sweep.png", document_title(view->screen->document), subtitle.data},
                &page->drawn.plot);
    buffer_free(&subtitle);
}

/* Moving the pick takes the directions. */
typedef enum { ADOPT = DIRECTION_COUNT, ANOTHER, EXPORT, BACK } StudyAction;

static const Action ACTIONS[] = {
    {WEST, {PRESS_LEFT, 'h'}, "point", "pick the point before"},
    {EAST, {PRESS_RIGHT, 'l'}, "point", "pick the next point"},
    {NORTH, {PRESS_UP, 'k'}, NULL, "pick the next curve"},
    {SOUTH, {PRESS_DOWN, 'j'}, NULL, "pick the curve before"},
    {ADOPT, {PRESS_ENTER}, "run it", "run the picked point live"},
    {ANOTHER, {'p'}, "plot", "plot another sweep"},
    {EXPORT, {EXPORT_KEY}, "export", "export the plot as a picture"},
    {BACK, {PRESS_ESCAPE}, "back", "stop the sweep, or go back to the floor"},
};

static void handle(void *target, int id) {
    SimView *view = target;
    Page page;
    read_page(view, &page);
    if (id == ADOPT) {
        adopt(view, &page);
    } else if (id == ANOTHER) {
        sim_study_ask(view);
    } else if (id == EXPORT) {
        export_page(view, &page);
    } else if (id == BACK && !job_done(view->study)) {
        control_cancel(job_control(view->study));
        screen_say(view->screen, "Stopped. Esc again goes back.");
    } else if (id == BACK) {
        job_drop(&view->study);
    } else {
        pick(view, &page,
             (PlotPick){page.pick.series + (id == NORTH) - (id == SOUTH),
                        page.pick.point + (id == EAST) - (id == WEST)});
    }
    sim_plot_free(&page.drawn);
}

const Keymap SIM_STUDY_KEYS = {"On a plot", ACTIONS, COUNT_OF(ACTIONS), handle};
