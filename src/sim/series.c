#include "config.h"

#include "upbs/sim/series.h"

#include <stdlib.h>

#include "upbs/base/alloc.h"

static void copy_wider(const Layout *layout, int cols, Layout *wider) {
    layout_init(wider, cols, layout->rows);
    for (Cell cell = 0; cell < layout_cell_count(wider); cell++) {
        const int col = min_int(layout_col(wider, cell), layout->cols - 1);
        wider->axis[cell] = layout->axis[layout_cell(layout, col, layout_row(wider, cell))];
    }
}

Status sim_series_add(SimSeries *series, const Layout *layout, const SimSettings *settings,
                      bool widen, Error *error) {
    const int cols = layout->cols + (widen ? max_int(settings->escorts_per_row - 1, 0) : 0);
    if (cols > MAX_SIDE) {
        return error_set(error, STATUS_INVALID,
                         "with %d escorts per row the grid would be %d cells wide; the limit is %d",
                         settings->escorts_per_row, cols, MAX_SIDE);
    }
    SeriesPoint point = {.settings = *settings, .status = STATUS_CANCELLED};
    copy_wider(layout, cols, &point.layout);
    const Status status = sim_check(&point.layout, settings, error);
    if (status == STATUS_OK) {
        series->points =
            alloc_reserve(series->points, &series->capacity, series->count + 1, sizeof point);
        series->points[series->count++] = point;
    }
    return status;
}

Status sim_series_run(SimSeries *series, Control *control, Error *error) {
    for (int i = series->done; i < series->count; i++) {
        SeriesPoint *point = &series->points[i];
        const ExperimentOptions options = {
            .part = i, .parts = series->count, .watch = series->watch, .context = series->context};
        const Status status = experiment_run(&point->layout, &point->settings, &options, control,
                                             &point->result, &point->stall);
        if (status != STATUS_OK && status != STATUS_NO) {
            const bool stopped = status == STATUS_LIMIT || status == STATUS_CANCELLED;
            return stopped && i > 0 ? STATUS_OK : error_set(error, status, "%s", point->stall.text);
        }
        point->status = status;
        series->done++;
    }
    return STATUS_OK;
}

void sim_series_free(SimSeries *series) {
    for (int i = 0; i < series->count; i++) {
        experiment_free(&series->points[i].result);
    }
    free(series->points);
    series->points = NULL;
    series->count = 0;
    series->capacity = 0;
    series->done = 0;
}
