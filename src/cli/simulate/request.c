#include "config.h"

#include "cli/simulate/request.h"

#include <stdlib.h>
#include <string.h>

#include "upbs/base/alloc.h"

enum { MAX_LISTED = 1000, MAX_SERIES_POINTS = 2000, LARGEST_LISTED = 1000000 };

const Option SIMULATE_OPTIONS[] = {
    {"controller", "sacrifice|lossless|both",
     "the paper's, reconstructed (default), or one that ejects nothing unasked"},
    {"wip", "N", "keep N loads requested (default 10); sweep with a list: 1,5,10-140:10"},
    {"escorts-per-row", "K", "leave K cells of each row empty (default 1); sweep with a list: 1-3"},
    {"widen", NULL, "add a column for each escort past the first, as the paper's Figure 7 does"},
    {"v-rows", "ROWS", "make these rows north-south only first, such as 12,8-9"},
    {"steps", "N", "steps in a run, with the warm-up (default 5760)"},
    {"warmup", "N", "steps before counting begins (default 200)"},
    {"runs", "N", "runs to average (default 30)"},
    {"step-seconds", "S", "how long a step takes, for the hourly figures (default 5)"},
    {"return-capacity", "N", "let at most N sacrificed loads be on their way back at once"},
    {"return-steps", "N", "steps that a sacrificed load takes to get back (default 1)"},
    {"failure-steps", "N", "let each drive fail at random, after N steps on average"},
    {"repair-steps", "N", "mean steps to repair a drive (default 60)"},
    {"failing", "east-west|north-south|both", "which drives fail (default east-west)"},
    {"heatmap", NULL, "show the east-west moves out of each cell, summed over the runs"},
    {"trace", "FILE", "write every event of one run to a CSV file"},
    {"greedy", "cells|rows", "make cells or whole rows V, one at a time, as in the paper"},
    {"pick", "heat|throughput",
     "take the least used (default for cells) or try them all (default for rows)"},
    {"threshold", "PCT", "stop the greedy choice past this change in throughput (default 10)"},
    {"save", "FILE", "save the greedy choice as a layout file"},
    {"to", "FILE", "also draw the heat map, sweep or greedy series: .png, .svg or .pdf"},
    {0},
};

typedef struct {
    int values[MAX_LISTED];
    int count;
} List;

/* Reads "N", "FROM-TO" or "FROM-TO:STEP", which it cuts up. */
static Status read_range(char *text, int high, List *list, Error *error) {
    char *dash = *text ? strchr(text + 1, '-') : NULL;
    char *colon = dash ? strchr(dash, ':') : NULL;
    int first = 0;
    int step = 1;
    if (dash) {
        *dash = '\0';
    }
    if (colon) {
        *colon = '\0';
    }
    Status status = parse_int(text, 1, high, &first, error);
    int last = first;
    if (status == STATUS_OK && dash) {
        status = parse_int(dash + 1, first, high, &last, error);
    }
    if (status == STATUS_OK && colon) {
        status = parse_int(colon + 1, 1, high, &step, error);
    }
    for (int value = first; status == STATUS_OK && value <= last; value += step) {
        if (list->count == MAX_LISTED) {
            return error_set(error, STATUS_INVALID, "the list is too long; give at most %d values",
                             MAX_LISTED);
        }
        list->values[list->count++] = value;
    }
    return status;
}

/* Leaves `list`, the default, alone when the option is absent. */
static bool read_list(const Args *args, const char *name, int high, List *list, Error *error) {
    if (!args_has(args, name)) {
        return true;
    }
    char *text = alloc_string(args_text(args, name));
    Status status = STATUS_OK;
    list->count = 0;
    for (char *rest = text; rest && status == STATUS_OK;) {
        status = read_range(strsep(&rest, ","), high, list, error);
    }
    free(text);
    if (status != STATUS_OK) {
        error_prefix(error, status, "--%s: ", name);
    }
    return status == STATUS_OK;
}

static bool check_needs(const Args *args, const char *name, const char *needed, Error *error) {
    if (args_has(args, name) && !args_has(args, needed)) {
        error_set(error, STATUS_INVALID, "--%s does nothing by itself; add --%s", name, needed);
        return false;
    }
    return true;
}

static bool read_settings(const Args *args, SimSettings *settings, Error *error) {
    int failing = (int)settings->failing;
    settings->runs = args_has(args, "trace") ? 1 : settings->runs;
    const bool read =
        args_int(args, "steps", 1, SIM_MAX_STEPS, &settings->steps, error) &&
        args_int(args, "warmup", 0, SIM_MAX_STEPS, &settings->warmup, error) &&
        args_int(args, "runs", 1, SIM_MAX_RUNS, &settings->runs, error) &&
        args_number(args, "step-seconds", 0.001, 3600, &settings->step_seconds, error) &&
        args_int(args, "return-capacity", 1, MAX_CELLS, &settings->return_capacity, error) &&
        args_int(args, "return-steps", 1, SIM_MAX_DELAY, &settings->return_steps, error) &&
        args_int(args, "failure-steps", 1, SIM_MAX_STEPS, &settings->failure_steps, error) &&
        args_int(args, "repair-steps", 1, SIM_MAX_DELAY, &settings->repair_steps, error) &&
        args_choice(args, "failing", DRIVE_CHOICES, &failing, error) &&
        check_needs(args, "repair-steps", "failure-steps", error) &&
        check_needs(args, "failing", "failure-steps", error);
    settings->failing = (Drive)failing;
    return read;
}

static bool read_controllers(const Args *args, List *list, Error *error) {
    const char *names[CONTROLLER_COUNT + 1] = {[CONTROLLER_COUNT] = "both"};
    memcpy(names, CONTROLLER_CHOICES.names, CONTROLLER_COUNT * sizeof *names);
    int choice = CONTROLLER_SACRIFICE;
    const bool read =
        args_choice(args, "controller", (Choices){names, COUNT_OF(names)}, &choice, error);
    list->count = 0;
    for (int controller = 0; controller < CONTROLLER_COUNT; controller++) {
        if (choice == controller || choice == CONTROLLER_COUNT) {
            list->values[list->count++] = controller;
        }
    }
    return read;
}

static bool check_mode(const Args *args, const SimSettings *settings, int points, Error *error) {
    static const char *const single[] = {"heatmap", "trace", "greedy"};
    for (int i = 0; i < COUNT_OF(single) && points > 1; i++) {
        if (args_has(args, single[i])) {
            error_set(error, STATUS_INVALID,
                      "--%s does not go with a sweep; give one controller, one WIP and one count "
                      "of escorts",
                      single[i]);
            return false;
        }
    }
    if (points > MAX_SERIES_POINTS) {
        error_set(error, STATUS_INVALID, "the sweep has %d points; keep to %d", points,
                  MAX_SERIES_POINTS);
        return false;
    }
    if (args_has(args, "trace") && settings->runs > 1) {
        error_set(error, STATUS_INVALID, "a trace holds one run, not %d; use --runs 1",
                  settings->runs);
        return false;
    }
    return args_exclusive(args, "greedy", "heatmap", error) &&
           args_exclusive(args, "greedy", "trace", error) &&
           check_needs(args, "pick", "greedy", error) &&
           check_needs(args, "threshold", "greedy", error) &&
           check_needs(args, "save", "greedy", error);
}

bool request_read_series(const Args *args, const Layout *layout, SimSeries *series, Error *error) {
    Layout floor = *layout;
    SimSettings settings = sim_defaults(layout);
    List controllers;
    List wips = {{settings.wip}, 1};
    List escorts = {{settings.escorts_per_row}, 1};
    List rows = {{0}, 0};
    if (!read_settings(args, &settings, error) || !read_controllers(args, &controllers, error) ||
        !read_list(args, "wip", LARGEST_LISTED, &wips, error) ||
        !read_list(args, "escorts-per-row", LARGEST_LISTED, &escorts, error) ||
        !read_list(args, "v-rows", layout->rows, &rows, error)) {
        return false;
    }
    for (int i = 0; i < rows.count; i++) {
        sim_set_row(&floor, rows.values[i] - 1, AXIS_VERTICAL);
    }
    const int points = controllers.count * escorts.count * wips.count;
    bool read = check_mode(args, &settings, points, error);
    for (int i = 0; i < points && read; i++) {
        settings.controller = (ControllerKind)controllers.values[i / wips.count / escorts.count];
        settings.escorts_per_row = escorts.values[i / wips.count % escorts.count];
        settings.wip = wips.values[i % wips.count];
        if (!args_has(args, "wip") && !args_has(args, "widen")) {
            settings.wip = clamp_int(settings.wip, 1, sim_load_count(&floor, &settings));
        }
        read =
            sim_series_add(series, &floor, &settings, args_has(args, "widen"), error) == STATUS_OK;
    }
    return read;
}

bool request_read_greedy(const Args *args, SimGreedyOptions *options, Error *error) {
    int unit = GREEDY_ROWS;
    options->threshold_pct = SIM_GREEDY_THRESHOLD_PCT;
    bool read = args_choice(args, "greedy", GREEDY_UNIT_CHOICES, &unit, error);
    int pick = unit == GREEDY_ROWS ? PICK_THROUGHPUT : PICK_HEAT;
    read = read && args_choice(args, "pick", GREEDY_PICK_CHOICES, &pick, error) &&
           args_number(args, "threshold", 0, 1e6, &options->threshold_pct, error);
    options->unit = (GreedyUnit)unit;
    options->pick = (GreedyPick)pick;
    return read;
}
