#include "config.h"

#include "cli/input.h"

#include <string.h>

#include "cli/message.h"

const Option LAYOUT_OPTIONS[] = {
    {"output", "C,R", "an output, in place of the layout's; repeat for more"},
    {"escort", "C,R", "an escort, in place of the layout's; repeat for more"},
    {"load", "C,R", "a requested load, in place of the layout's; repeat for more"},
    {0},
};

/* Marks in `named` the cells that a repeatable option gives. */
static bool read_cells(const Args *args, const char *option, const Layout *layout, bool *named,
                       Error *error) {
    const char *text = NULL;
    for (int i = 0; (text = args_nth(args, option, i)) != NULL; i++) {
        Cell cell = NO_CELL;
        Status status = layout_parse_cell(layout, text, &cell, error);
        if (status == STATUS_OK && layout->axis[cell] == AXIS_NONE) {
            status = error_set(error, STATUS_INVALID, "%s has no conveyor; choose another cell",
                               cell_name(layout, cell).text);
        }
        if (status != STATUS_OK) {
            error_prefix(error, status, "--%s: ", option);
            return false;
        }
        named[cell] = true;
    }
    return true;
}

static bool apply_outputs(const Args *args, LayoutFile *file, Error *error) {
    Layout *layout = &file->scenario.layout;
    if (args_has(args, "output")) {
        memset(layout->output, 0, sizeof layout->output);
        buffer_clear(&file->notice); /* no output is being assumed now */
    }
    return read_cells(args, "output", layout, layout->output, error);
}

static bool apply_contents(const Args *args, Scenario *scenario, Error *error) {
    const Layout *layout = &scenario->layout;
    bool escort[MAX_CELLS] = {false};
    bool load[MAX_CELLS] = {false};
    if (!read_cells(args, "escort", layout, escort, error) ||
        !read_cells(args, "load", layout, load, error)) {
        return false;
    }
    if (args_has(args, "escort")) {
        scenario_clear(scenario, CONTENT_ESCORT);
    }
    if (args_has(args, "load")) {
        scenario_clear(scenario, CONTENT_REQUESTED);
    }
    for (Cell cell = 0; cell < layout_cell_count(layout); cell++) {
        const bool is_escort = escort[cell] || scenario->start[cell] == CONTENT_ESCORT;
        const bool is_request = load[cell] || scenario->start[cell] == CONTENT_REQUESTED;
        if (is_escort && is_request) {
            error_set(error, STATUS_INVALID,
                      "%s cannot hold both an escort and a requested load; move one with --escort "
                      "or --load",
                      cell_name(layout, cell).text);
            return false;
        }
        if (is_escort || is_request) {
            scenario->start[cell] = is_escort ? CONTENT_ESCORT : CONTENT_REQUESTED;
        }
    }
    return true;
}

Status input_read(const Args *args, const char *source, LayoutFile *file, Error *error) {
    *file = (LayoutFile){0};
    const Status status = layout_file_open(source, file, error);
    if (status != STATUS_OK) {
        return status;
    }
    if (!args_settings(args, &FLOOR_SETTINGS, &file->scenario, error) ||
        !apply_outputs(args, file, error) || !apply_contents(args, &file->scenario, error)) {
        layout_file_free(file);
        return STATUS_INVALID;
    }
    return STATUS_OK;
}

Status input_open(const Args *args, LayoutFile *file, Error *error) {
    const Status status = input_read(args, args->operands[0], file, error);
    if (status == STATUS_OK && file->notice.length > 0) {
        message_print("%s", buffer_text(&file->notice));
    }
    if (status == STATUS_OK) {
        args_notice_settings(args, &FLOOR_SETTINGS, &file->scenario);
    }
    return status;
}
