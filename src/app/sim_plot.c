#include "config.h"

#include "upbs/app/sim_plot.h"

#include <math.h>
#include <stdio.h>
#include <stdlib.h>

#include "upbs/base/alloc.h"

static void begin(SimPlot *plot, int count, const char *x_label, const char *y_label) {
    plot->series = alloc_array((size_t)count, sizeof *plot->series);
    plot->names = alloc_array((size_t)count, sizeof *plot->names);
    plot->points = alloc_array((size_t)count, sizeof *plot->points);
    plot->plot = (Plot){.x_label = x_label, .y_label = y_label, .series = plot->series};
}

static void add_series(SimPlot *plot, int first_point, const SimSettings *settings,
                       bool name_escorts) {
    const int index = plot->plot.series_count++;
    char *name = plot->names[index].text;
    const char *controller = CONTROLLER_CHOICES.names[settings->controller];
    if (name_escorts) {
        snprintf(name, sizeof plot->names->text, "%s, %d escort%s a row", controller,
                 settings->escorts_per_row, plural(settings->escorts_per_row));
    } else {
        snprintf(name, sizeof plot->names->text, "%s", controller);
    }
    plot->series[index] = (PlotSeries){name, &plot->points[first_point], 0};
}

void sim_plot_series(SimPlot *plot, const SimSeries *series) {
    bool wip_varies = false;
    bool escorts_vary = false;
    for (int i = 1; i < series->count; i++) {
        const SimSettings *first = &series->points[0].settings;
        wip_varies |= series->points[i].settings.wip != first->wip;
        escorts_vary |= series->points[i].settings.escorts_per_row != first->escorts_per_row;
    }
    const bool by_wip = wip_varies || !escorts_vary;
    const int done = series->done;
    begin(plot, series->count, by_wip ? "WIP (open requests)" : "Escorts per row",
          "Retrievals an hour");
    for (int i = 0; i < series->count; i++) {
        const SeriesPoint *point = &series->points[i];
        const SimSettings *settings = &point->settings;
        const SimSettings *before = &series->points[max_int(i - 1, 0)].settings;
        if (i == 0 || settings->controller != before->controller ||
            (by_wip && settings->escorts_per_row != before->escorts_per_row)) {
            add_series(plot, i, settings, by_wip && escorts_vary);
        }
        const Estimate rate =
            i < done && point->status == STATUS_OK ? point->result.per_hour : (Estimate){NAN, NAN};
        plot->points[i] = (PlotPoint){by_wip ? settings->wip : settings->escorts_per_row, rate.mean,
                                      rate.ci95, false};
        plot->series[plot->plot.series_count - 1].count++;
    }
}

void sim_plot_greedy(SimPlot *plot, const SimGreedy *greedy) {
    begin(plot, greedy->count, "V cells", "Throughput change (%)");
    for (int i = 0; i < greedy->count; i++) {
        const SimStage *stage = &greedy->stages[i];
        plot->points[i] = (PlotPoint){layout_count_unidimensional(&stage->layout),
                                      stage->change_pct.mean, stage->change_pct.ci95, false};
    }
    plot->series[plot->plot.series_count++] = (PlotSeries){NULL, plot->points, greedy->count};
}

void sim_plot_free(SimPlot *plot) {
    free(plot->series);
    free(plot->names);
    free(plot->points);
    *plot = (SimPlot){0};
}
