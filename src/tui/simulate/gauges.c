/* The figures beside and beneath the running grid. */
#include "config.h"

#include <math.h>

#include "tui/simulate/simulate_view.h"
#include "upbs/model/figures.h"
#include "upbs/sim/published.h"

/* From this height on, the sections stand apart and say more. */
enum { ROOMY_HEIGHT = 30 };

void sim_estimate_row(Panel *panel, const char *label, Role role, Estimate estimate, int decimals) {
    if (isnan(estimate.mean)) {
        panel_row(panel, label, role, "–");
    } else if (isnan(estimate.ci95)) {
        panel_row(panel, label, role, "%.*f", decimals, estimate.mean);
    } else {
        panel_row(panel, label, role, "%.*f ±%.*f", decimals, estimate.mean, decimals,
                  estimate.ci95);
    }
}

static void draw_counters(const SimView *view, Panel *panel, bool roomy) {
    const Live *live = &view->live;
    const Counters counters = warehouse_counters(live->warehouse);
    const int clock = warehouse_clock(live->warehouse);
    const double minutes = floor(clock * sim_step_seconds(&live->settings, NULL) / 60);
    const double retrievals = (double)counters.retrievals;
    if (live->paused) {
        panel_heading(panel, "Paused");
    } else {
        panel_heading(panel, "Running, %d step%s/s", live_steps_per_second(live),
                      plural(live_steps_per_second(live)));
    }
    const Rect line = panel_line(panel);
    canvas_printf(panel->canvas, line.x, line.y, ROLE_STRONG, "Step %d", clock);
    Panel rest = panel_begin(panel->canvas, line);
    panel_row(&rest, "", ROLE_PLAIN, "%.0f:%02.0f h", floor(minutes / 60), fmod(minutes, 60));
    panel_row(panel, "Retrieved", ROLE_STRONG, "%.0f", retrievals);
    sim_estimate_row(
        panel, "Per hour", ROLE_STRONG,
        (Estimate){
            counters.steps ? sim_per_hour(&live->settings, retrievals / counters.steps) : NAN, NAN},
        0);
    sim_estimate_row(
        panel, "Steps to retrieve", ROLE_PLAIN,
        (Estimate){retrievals > 0 ? (double)counters.retrieval_steps / retrievals : NAN, NAN}, 1);
    panel_row(panel, "Sacrificed", counters.sacrifices ? ROLE_BAD : ROLE_PLAIN, "%lld",
              (long long)counters.sacrifices);
    if (roomy) {
        panel_row(panel, "Longest retrieval", ROLE_PLAIN, "%d", counters.longest_retrieval);
        panel_row(panel, "Load moves", ROLE_PLAIN, "%lld", (long long)counters.moves);
        panel_row(panel, "Waiting to enter", ROLE_PLAIN, "%d",
                  warehouse_outside(live->warehouse, -1));
    }
}

static void draw_forecast(const SimView *view, Panel *panel, bool roomy) {
    static const Estimate unknown = {NAN, NAN};
    const Layout *layout = &view->live.layout;
    const Status status =
        job_done(view->forecast) ? job_result(view->forecast, NULL) : STATUS_CANCELLED;
    const Forecast *forecast = status == STATUS_OK ? job_data(view->forecast) : NULL;
    if (forecast) {
        panel_heading(panel, "Mean of %d shift%s", forecast->result.runs,
                      plural(forecast->result.runs));
    } else {
        panel_heading(panel, status == STATUS_NO ? "A shift stalled" : "Mean of shifts");
    }
    sim_estimate_row(panel, "Per hour", ROLE_STRONG, forecast ? forecast->result.per_hour : unknown,
                     0);
    if (forecast && !isnan(forecast->change_pct.mean)) {
        const Estimate change = forecast->change_pct;
        panel_row(panel, "vs all B", change.mean < 0 ? ROLE_BAD : ROLE_GOOD, "%+.1f%% ±%.1f",
                  change.mean, isnan(change.ci95) ? INFINITY : change.ci95);
    } else {
        panel_row(panel, "vs all B", ROLE_PLAIN, "–");
    }
    if (roomy) {
        sim_estimate_row(panel, "Steps to retrieve", ROLE_PLAIN,
                         forecast ? forecast->result.retrieval_steps : unknown, 1);
    }
    sim_estimate_row(panel, "Sacrificed", ROLE_PLAIN,
                     forecast ? forecast->result.sacrifices : unknown, 0);
    panel_row(panel, "Cost", ROLE_PLAIN, "%g of %d",
              layout_cost(layout, screen_scenario(view->screen)->cost_ratio),
              layout_cell_count(layout));
}

static void draw_settings(const SimSettings *settings, Panel *panel) {
    panel_heading(panel, "Settings");
    panel_setting(panel, 'c', "Control", "%s", CONTROLLER_CHOICES.names[settings->controller]);
    panel_setting(panel, 'w', "WIP (requests)", "%d", settings->wip);
    panel_setting(panel, 'e', "Escorts per row", "%d", settings->escorts_per_row);
    panel_setting(panel, 'm', "More settings", "%s",
                  settings->failure_steps > 0 || settings->return_capacity > 0 ? "on" : "");
}

/* A sentence, all of which is a button for the key that it names. */
static void draw_offer(Panel *panel, Key key, const char *text) {
    Rect button = panel->rest;
    panel_text(panel, ROLE_PLAIN, "`%c` %s", key, text);
    button.height -= panel->rest.height;
    canvas_button(panel->canvas, button, key);
}

static void draw_trouble(const SimView *view, Panel *panel) {
    Error words = view->live.trouble;
    capitalize(words.text);
    panel_heading(panel, view->live.warehouse ? "Stalled" : "This cannot run");
    panel_text(panel, ROLE_BAD, "%s.", words.text);
    panel_line(panel);
    if (view->live.warehouse) {
        draw_offer(panel, 'g', "starts a new run.");
    } else if (view->live.layout.cols > 1) {
        draw_offer(panel, 'b', "turns the marked cells into B.");
    }
    draw_offer(panel, 'P', "opens the paper's 13x12 warehouse.");
}

void sim_gauges_draw(const SimView *view, Canvas *canvas, Rect area) {
    const Live *live = &view->live;
    const bool roomy = area.height >= ROOMY_HEIGHT;
    const bool is_small = layout_cell_count(&live->layout) < PUBLISHED_COLS * PUBLISHED_ROWS / 2;
    Panel panel = panel_begin(canvas, area);
    if (live->trouble.text[0]) {
        draw_trouble(view, &panel);
    } else {
        draw_counters(view, &panel, roomy);
        rect_cut_top(&panel.rest, area.height > 20);
        draw_forecast(view, &panel, roomy);
    }
    rect_cut_top(&panel.rest, area.height > 20);
    draw_settings(&live->settings, &panel);
    rect_cut_top(&panel.rest, panel.rest.height > 2);
    if (!live->trouble.text[0] && is_small) {
        draw_offer(&panel, 'P', "opens the paper's 13x12 warehouse.");
    } else if (!live->trouble.text[0]) {
        draw_offer(&panel, 'r', "makes the cursor's row north-south only.");
    }
}

/* Bars of the recent rate, with a dotted line wherever the user changed something. */
void sim_trend_draw(const Live *live, Canvas *canvas, Rect area) {
    enum { EIGHTHS = 8 };
    const int first = max_int(live->trend_count - area.width, 0);
    double highest = 0;
    for (int i = first; i < live->trend_count; i++) {
        highest = fmax(highest, live->trend[i].per_step);
    }
    Panel panel = panel_begin(canvas, area);
    if (highest > 0) {
        panel_heading(&panel, "Throughput: now %.0f an hour, peak %.0f",
                      sim_per_hour(&live->settings, live->trend[live->trend_count - 1].per_step),
                      sim_per_hour(&live->settings, highest));
    } else {
        panel_heading(&panel, "Throughput");
    }
    const Rect bars = panel.rest;
    for (int i = first; i < live->trend_count && highest > 0; i++) {
        const Reading *reading = &live->trend[i];
        const bool is_change = i > 0 && reading->era != reading[-1].era;
        const int x = bars.x + i - first;
        const int height =
            max_int((int)lround(reading->per_step / highest * bars.height * EIGHTHS), 1);
        for (int line = 0; line < bars.height; line++) {
            const int level = clamp_int(height - line * EIGHTHS, 0, EIGHTHS);
            canvas_put(
                canvas, x, bars.y + bars.height - 1 - line, is_change ? U'┊' : U" ▁▂▃▄▅▆▇█"[level],
                is_change ? ROLE_LABEL : role_series(reading->era == live->pending.era ? 2 : 1));
        }
    }
}
