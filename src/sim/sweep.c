#include "config.h"

#include "upbs/sim/sweep.h"

#include <stdlib.h>

#include "upbs/base/alloc.h"

static void copy_wider(const Layout *layout, int cols, Layout *wider) {
    layout_init(wider, cols, layout->rows);
    for (Cell cell = 0; cell < layout_cell_count(wider); cell++) {
        const int col = min_int(layout_col(wider, cell), layout->cols - 1);
        wider->axis[cell] = layout->axis[layout_cell(layout, col, layout_row(wider, cell))];
    }
}

Status sim_sweep_add(SimSweep *sweep, const Layout *layout, const SimSettings *settings, bool widen,
                     Error *error) {
    const int cols = layout->cols + (widen ? max_int(settings->escorts_per_row - 1, 0) : 0);
    if (cols > MAX_SIDE) {
        return error_set(error, STATUS_INVALID,
                         "with %d escorts per row the grid would be %d cells wide; the limit is %d",
                         settings->escorts_per_row, cols, MAX_SIDE);
    }
    SweepPoint point = {.settings = *settings, .status = STATUS_CANCELLED};
    copy_wider(layout, cols, &point.layout);
    const Status status = sim_check(&point.layout, settings, error);
    if (status == STATUS_OK) {
        sweep->points =
            alloc_reserve(sweep->points, &sweep->capacity, sweep->count + 1, sizeof point);
        sweep->points[sweep->count++] = point;
    }
    return status;
}

Status sim_sweep_run(SimSweep *sweep, Control *control, Error *error) {
    for (int i = sweep->done; i < sweep->count; i++) {
        SweepPoint *point = &sweep->points[i];
        const ExperimentOptions options = {
            .part = i, .parts = sweep->count, .watch = sweep->watch, .context = sweep->context};
        const Status status = experiment_run(&point->layout, &point->settings, &options, control,
                                             &point->result, &point->stall);
        if (status != STATUS_OK && status != STATUS_NO) {
            return i > 0 ? STATUS_OK : error_set(error, status, "%s", point->stall.text);
        }
        point->status = status;
        sweep->done++;
    }
    return STATUS_OK;
}

void sim_sweep_free(SimSweep *sweep) {
    for (int i = 0; i < sweep->count; i++) {
        experiment_free(&sweep->points[i].result);
    }
    free(sweep->points);
    sweep->points = NULL;
    sweep->count = 0;
    sweep->capacity = 0;
    sweep->done = 0;
}
