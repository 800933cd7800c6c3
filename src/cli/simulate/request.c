#include "config.h"

#include "cli/simulate/request.h"

#include <stdlib.h>

#include "cli/value_list.h"

const Option SIMULATE_OPTIONS[] = {
    {"widen", NULL, "add a column for each escort past the first, as the paper's Figure 7 does"},
    {"v-rows", "ROWS", "make these rows north-south only first, such as 12,8-9"},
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

static bool check_needs(const Args *args, const char *name, const char *needed, Error *error) {
    if (args_has(args, name) && !args_has(args, needed)) {
        error_set(error, STATUS_INVALID, "--%s does nothing by itself; add --%s", name, needed);
        return false;
    }
    return true;
}

static bool read_v_rows(const Args *args, Layout *floor, Error *error) {
    const char *text = args_text(args, "v-rows");
    ValueList rows = {0};
    Status status = text ? value_list_parse(text, &rows, error) : STATUS_OK;
    for (int i = 0; i < rows.count && status == STATUS_OK; i++) {
        int row = 1;
        status = parse_int(rows.texts[i], 1, floor->rows, &row, error);
        sim_set_row(floor, row - 1, AXIS_VERTICAL);
    }
    value_list_free(&rows);
    return status == STATUS_OK || error_prefix(error, status, "--v-rows: ") == STATUS_OK;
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
    if (args_has(args, "trace") && settings->runs > 1) {
        error_set(error, STATUS_INVALID, "a trace holds one run, not %d; use --runs 1",
                  settings->runs);
        return false;
    }
    return args_exclusive(args, "greedy", "heatmap", error) &&
           args_exclusive(args, "greedy", "trace", error) &&
           check_needs(args, "repair-steps", "failure-steps", error) &&
           check_needs(args, "failing", "failure-steps", error) &&
           check_needs(args, "pick", "greedy", error) &&
           check_needs(args, "threshold", "greedy", error) &&
           check_needs(args, "save", "greedy", error);
}

bool request_read_series(const Args *args, const Layout *layout, SimSeries *series, Error *error) {
    Layout floor = *layout;
    SimSettings settings = sim_defaults(layout);
    settings.runs = args_has(args, "trace") ? 1 : settings.runs;
    if (!args_settings(args, &SIM_SETTINGS, &settings, error) ||
        !read_v_rows(args, &floor, error)) {
        return false;
    }
    void *records = NULL;
    const int count = value_lists_combine(args, &SIM_SETTINGS, &settings, &records, error);
    SimSettings *points = records;
    bool read = count > 0 && check_mode(args, &settings, count, error);
    for (int i = 0; i < count && read; i++) {
        if (!args_has(args, "wip") && !args_has(args, "widen")) {
            points[i].wip = clamp_int(points[i].wip, 1, sim_load_count(&floor, &points[i]));
        }
        read =
            sim_series_add(series, &floor, &points[i], args_has(args, "widen"), error) == STATUS_OK;
    }
    if (read && points[0].controller == points[count - 1].controller) {
        args_notice_settings(args, &SIM_SETTINGS, &points[0]);
    }
    free(records);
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
