#include "config.h"

#include "tui/design/curves.h"

#include <stdio.h>
#include <stdlib.h>

#include "tui/export.h"
#include "upbs/base/alloc.h"

/* The curves as a plot takes them. */
typedef struct {
    Plot plot;
    PlotSeries series[CURVE_COUNT];
    CurveId ids[CURVE_COUNT];
    PlotPoint *points;
    int *counts; /* of each point */
    PlotPick selected;
} Chart;

static void add_series(Chart *chart, const Designer *designer, CurveId id) {
    const Frontier *curve = designer_curve(designer, id);
    const int index = chart->plot.series_count++;
    const int offset = index * (curve->most + 1);
    int length = 0;
    for (int count = curve->first; count <= curve->last; count++) {
        if (!frontier_has(curve, count)) {
            continue;
        }
        if (id == designer->curve && count == designer->count) {
            chart->selected = (PlotPick){index, length};
        }
        const double cost = frontier_cost(curve, count, designer->request.question.cost_ratio);
        chart->counts[offset + length] = count;
        chart->points[offset + length++] =
            (PlotPoint){.x = designer->against_cost ? cost : count,
                        .y = frontier_increase_pct(curve, curve->rows[count].total),
                        .unproved = !designer_is_staged(designer, id) && id == CURVE_BEST &&
                                    !frontier_is_optimal(curve, count)};
    }
    chart->ids[index] = id;
    chart->series[index] =
        (PlotSeries){designer_curve_name(designer, id), &chart->points[offset], length};
}

static void chart_init(Chart *chart, const Designer *designer) {
    static const CurveId order[] = {CURVE_BEST, CURVE_GREEDY, CURVE_HYPOTHESIS, CURVE_ONE_ESCORT};
    const size_t room = CURVE_COUNT * ((size_t)designer->design.best.most + 1);
    *chart = (Chart){.plot = {.x_label = designer->against_cost ? "Cost, in bidimensional cells"
                                                                : "Unidimensional cells",
                              .y_label = "Increase in E[RD], %",
                              .series = chart->series},
                     .points = alloc_array(room, sizeof *chart->points),
                     .counts = alloc_array(room, sizeof *chart->counts),
                     .selected = {.series = -1}};
    for (int i = 0; i < COUNT_OF(order); i++) {
        if (designer_curve(designer, order[i])->rows) {
            add_series(chart, designer, order[i]);
        }
    }
}

static void chart_free(Chart *chart) {
    free(chart->points);
    free(chart->counts);
}

void curves_draw(Designer *designer, Canvas *canvas, Rect area) {
    Chart chart;
    chart_init(&chart, designer);
    plot_draw(&chart.plot, chart.selected, &designer->plot_frame, canvas, area);
    chart_free(&chart);
}

void curves_click(Designer *designer, int x, int y) {
    Chart chart;
    chart_init(&chart, designer);
    const PlotPick pick = plot_pick(&chart.plot, &designer->plot_frame, x, y);
    if (pick.series >= 0) {
        designer->curve = chart.ids[pick.series];
        designer->wanted =
            chart.counts[&chart.series[pick.series].points[pick.point] - chart.points];
        designer->follows_answer = false;
    }
    chart_free(&chart);
}

void curves_export(Designer *designer) {
    const DesignRequest *request = &designer->request;
    char subtitle[96];
    snprintf(subtitle, sizeof subtitle, "%dx%d, %s moves, %d escort%s", designer->source.cols,
             designer->source.rows, MOVE_RULE_CHOICES.names[request->moves], request->escort_count,
             plural(request->escort_count));
    Chart chart;
    chart_init(&chart, designer);
    chart.plot.zoom = designer->plot_frame.zoom;
    export_plot(designer->screen,
                (Caption){"-curve.png", document_title(designer->screen->document), subtitle},
                &chart.plot);
    chart_free(&chart);
}

void curves_move(Designer *designer, int steps) {
    const Frontier *curve = designer_curve(designer, designer->curve);
    const int way = (steps > 0) != designer->against_cost ? 1 : -1; /* cost falls as cells go in */
    int left = abs(steps);
    for (int count = designer->count + way;
         left > 0 && count >= curve->first && count <= curve->last; count += way) {
        if (frontier_has(curve, count)) {
            designer->count = count;
            left--;
        }
    }
    designer->wanted = designer->count;
    designer->follows_answer = false;
}

void curves_switch(Designer *designer, int way) {
    do {
        designer->curve = (CurveId)(((int)designer->curve + way + CURVE_COUNT) % CURVE_COUNT);
    } while (!designer_curve(designer, designer->curve)->rows);
    designer->follows_answer = false;
}
