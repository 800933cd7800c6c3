#include "config.h"

#include "upbs/sim/settings.h"

#include "sim/controller.h"

enum { DEFAULT_WIP = 10, SECONDS_PER_HOUR = 3600 };

static const char *const CONTROLLER_NAMES[CONTROLLER_COUNT] = {"sacrifice", "lossless"};
static const Controller *const CONTROLLERS[CONTROLLER_COUNT] = {&SACRIFICE_CONTROLLER,
                                                                &LOSSLESS_CONTROLLER};
static const char *const DRIVE_NAMES[] = {"east-west", "north-south", "both"};

const Choices CONTROLLER_CHOICES = {CONTROLLER_NAMES, COUNT_OF(CONTROLLER_NAMES)};
const Choices DRIVE_CHOICES = {DRIVE_NAMES, COUNT_OF(DRIVE_NAMES)};

const Controller *controller_get(ControllerKind kind) {
    return CONTROLLERS[kind];
}

SimSettings sim_defaults(const Layout *layout) {
    SimSettings settings = {.escorts_per_row = 1,
                            .steps = 5760,
                            .warmup = 200,
                            .runs = 30,
                            .step_seconds = 5,
                            .return_steps = 1,
                            .repair_steps = 60};
    settings.wip = clamp_int(sim_load_count(layout, &settings) / 4, 1, DEFAULT_WIP);
    return settings;
}

int sim_load_count(const Layout *layout, const SimSettings *settings) {
    return layout->rows * (layout->cols - settings->escorts_per_row);
}

static const char *refusal(const Layout *layout, ControllerKind kind, Cell cell) {
    if (layout->axis[cell] == AXIS_HORIZONTAL) {
        return "is an H cell, but loads flow south through every column of a running warehouse; "
               "make it B or V";
    }
    if (layout->axis[cell] == AXIS_NONE) {
        return "is an X cell, but a running warehouse needs a conveyor on every cell; make it B or "
               "V";
    }
    return CONTROLLERS[kind]->refusal ? CONTROLLERS[kind]->refusal(layout, cell) : NULL;
}

bool sim_accepts_cell(const Layout *layout, ControllerKind controller, Cell cell) {
    return refusal(layout, controller, cell) == NULL;
}

static Status check_cells(const Layout *layout, ControllerKind controller, Error *error) {
    for (Cell cell = 0; cell < layout_cell_count(layout); cell++) {
        const char *reason = refusal(layout, controller, cell);
        if (reason) {
            return error_set(error, STATUS_INVALID, "%s %s", cell_name(layout, cell).text, reason);
        }
    }
    return STATUS_OK;
}

static Status check_stock(const Layout *layout, const SimSettings *settings, Error *error) {
    if (layout->cols < 2) {
        return error_set(error, STATUS_INVALID,
                         "a row of one cell cannot hold both a load and an escort; use at least 2 "
                         "columns");
    }
    if (settings->escorts_per_row < 1 || settings->escorts_per_row >= layout->cols) {
        return error_set(error, STATUS_INVALID,
                         "with %d escorts per row, a row of %d cells has no %s; use 1 to %d",
                         settings->escorts_per_row, layout->cols,
                         settings->escorts_per_row < 1 ? "room to move" : "load", layout->cols - 1);
    }
    const int loads = sim_load_count(layout, settings);
    if (settings->wip < 1 || settings->wip > loads) {
        return error_set(error, STATUS_INVALID,
                         "a WIP of %d requests %s the %d load%s on the grid; use 1 to %d",
                         settings->wip, settings->wip < 1 ? "none of" : "more than", loads,
                         plural(loads), loads);
    }
    return STATUS_OK;
}

static Status check_times(const SimSettings *settings, Error *error) {
    if (settings->warmup < 0 || settings->warmup >= settings->steps) {
        return error_set(error, STATUS_INVALID,
                         "a warm-up of %d steps leaves nothing to measure in a run of %d; shorten "
                         "the warm-up or add steps",
                         settings->warmup, settings->steps);
    }
    if (settings->runs < 1 || !(settings->step_seconds > 0) || settings->return_steps < 1 ||
        settings->repair_steps < 1 || settings->return_capacity < 0 ||
        settings->failure_steps < 0) {
        return error_set(error, STATUS_INVALID,
                         "a count or a time is zero or negative; give at least one run, and some "
                         "time for a step, a return and a repair");
    }
    return STATUS_OK;
}

Status sim_check(const Layout *layout, const SimSettings *settings, Error *error) {
    const bool sound = check_cells(layout, settings->controller, error) == STATUS_OK &&
                       check_stock(layout, settings, error) == STATUS_OK &&
                       check_times(settings, error) == STATUS_OK;
    return sound ? STATUS_OK : STATUS_INVALID;
}

bool sim_settings_equal(const SimSettings *a, const SimSettings *b) {
    return a->controller == b->controller && a->wip == b->wip &&
           a->escorts_per_row == b->escorts_per_row && a->steps == b->steps &&
           a->warmup == b->warmup && a->runs == b->runs && a->step_seconds == b->step_seconds &&
           a->return_capacity == b->return_capacity && a->return_steps == b->return_steps &&
           a->failure_steps == b->failure_steps && a->repair_steps == b->repair_steps &&
           a->failing == b->failing;
}

double sim_per_hour(const SimSettings *settings, double per_step) {
    return per_step * SECONDS_PER_HOUR / settings->step_seconds;
}

void sim_set_row(Layout *layout, int row, Axis axis) {
    for (int col = 0; col < layout->cols; col++) {
        layout->axis[layout_cell(layout, col, row)] = axis;
    }
}
