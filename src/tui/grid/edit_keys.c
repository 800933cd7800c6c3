/* The keys that change the scenario. */
#include "config.h"

#include "tui/grid/keymaps.h"
#include "tui/grid/settings.h"

typedef enum {
    SET_BOTH = AXIS_BOTH,
    SET_HORIZONTAL = AXIS_HORIZONTAL,
    SET_VERTICAL = AXIS_VERTICAL,
    SET_PILLAR = AXIS_NONE,
    CYCLE_AXIS,
    TOGGLE_REQUEST,
    ONLY_REQUEST,
    TOGGLE_ESCORT,
    ONLY_ESCORT,
    TOGGLE_OUTPUT,
    RESTRICT_BEST,
    FREE_ALL,
    CYCLE_RULE,
    SETTINGS,
    COST_RATIO,
    RESIZE,
    ADOPT,
    UNDO,
    REDO,
} EditAction;

static const Action ACTIONS[] = {
    {CYCLE_AXIS, {' '}, "axis", "cycle the cell: both axes, east-west, north-south"},
    {SET_BOTH, {'+'}, NULL, "give the cell both axes (B)"},
    {SET_HORIZONTAL, {'-'}, NULL, "make the cell east-west only (H)"},
    {SET_VERTICAL, {'|'}, NULL, "make the cell north-south only (V)"},
    {SET_PILLAR, {'x'}, NULL, "make the cell a pillar, with no conveyor (X)"},
    {TOGGLE_REQUEST, {'r'}, "request", "request the load, or withdraw the request"},
    {ONLY_REQUEST, {'R'}, NULL, "request this load and no other"},
    {TOGGLE_ESCORT, {'e'}, "escort", "empty the cell (an escort), or fill it"},
    {ONLY_ESCORT, {'E'}, NULL, "make this the only escort"},
    {TOGGLE_OUTPUT, {'o'}, NULL, "add or remove an output"},
    {RESTRICT_BEST, {'b'}, NULL, "restrict the cell that slows retrieval least"},
    {FREE_ALL, {'B'}, NULL, "give every unidimensional cell both axes again"},
    {CYCLE_RULE, {'m'}, NULL, "cycle the move rule: tandem, block, single"},
    {SETTINGS, {'w'}, NULL, "settings: engine, parallel moves, objective..."},
    {COST_RATIO, {'$'}, NULL, "change the cost ratio"},
    {RESIZE, {'z'}, NULL, "resize the grid"},
    {ADOPT, {'a'}, NULL, "adopt the position shown as the new start"},
    {UNDO, {'u'}, NULL, "undo"},
    {REDO, {PRESS_CTRL('R')}, NULL, "redo"},
};

static bool is_last_output(const Layout *layout, Cell cell) {
    return layout->output[cell] && layout_count_outputs(layout) == 1;
}

static void refuse_last_output(const Workbench *bench) {
    screen_warn(bench->screen, "This is the only output. Add another with `o` first.");
}

static void set_axis(Workbench *bench, Axis axis) {
    Scenario edited = *workbench_scenario(bench);
    if (axis == AXIS_NONE && is_last_output(&edited.layout, workbench_cursor(bench))) {
        refuse_last_output(bench);
        return;
    }
    scenario_set_axis(&edited, workbench_cursor(bench), axis);
    document_edit(bench->document, &edited);
}

void edit_cycle_axis(Workbench *bench) {
    const Axis axis = workbench_layout(bench)->axis[workbench_cursor(bench)];
    set_axis(bench, axis >= AXIS_VERTICAL ? AXIS_BOTH : (Axis)(axis + 1));
}

static bool require_conveyor(const Workbench *bench) {
    const bool has_one = workbench_layout(bench)->axis[workbench_cursor(bench)] != AXIS_NONE;
    if (!has_one) {
        screen_warn(bench->screen, "This cell has no conveyor. Give it one with `+` first.");
    }
    return has_one;
}

static void place(Workbench *bench, Content content, bool alone) {
    if (!require_conveyor(bench)) {
        return;
    }
    Scenario edited = *workbench_scenario(bench);
    if (alone) {
        scenario_clear(&edited, content);
    }
    Content *here = &edited.start[workbench_cursor(bench)];
    *here = *here == content ? CONTENT_LOAD : content;
    document_edit(bench->document, &edited);
    if (*here == CONTENT_REQUESTED && scenario_find(&edited, CONTENT_REQUESTED, NULL) == 2) {
        screen_say(bench->screen, "Two loads are requested. `R` requests this one alone.");
    }
}

static void toggle_output(Workbench *bench) {
    Scenario edited = *workbench_scenario(bench);
    const Cell cell = workbench_cursor(bench);
    if (is_last_output(&edited.layout, cell)) {
        refuse_last_output(bench);
    } else if (require_conveyor(bench)) {
        edited.layout.output[cell] = !edited.layout.output[cell];
        document_edit(bench->document, &edited);
    }
}

void edit_apply_best(Workbench *bench) {
    const WhatIf *what_if = analysis_what_if(&bench->analysis);
    bench->wants_best =
        !what_if && analysis_failure(&bench->analysis, TOPIC_WHAT_IF, NULL) == STATUS_OK;
    if (what_if && what_if->best_cell == NO_CELL) {
        screen_warn(bench->screen, "No further cell can give up an axis and leave every load "
                                   "retrievable.");
    } else if (what_if) {
        const Layout *layout = workbench_layout(bench);
        const Cell cell = what_if->best_cell;
        workbench_place_cursor(bench, layout_col(layout, cell), layout_row(layout, cell));
        set_axis(bench, what_if->best_axis);
        screen_say(bench->screen, "%s now %s: the restriction that costs least.",
                   cell_name(layout, cell).text, axis_phrase(what_if->best_axis));
    }
}

static void free_all(Workbench *bench) {
    Scenario edited = *workbench_scenario(bench);
    layout_baseline(workbench_layout(bench), &edited.layout);
    document_edit(bench->document, &edited);
}

static void adopt(Workbench *bench) {
    Scenario edited;
    playback_adopt(&bench->playback, &edited);
    screen_say(bench->screen, document_edit(bench->document, &edited)
                                  ? "This position is the new start."
                                  : "This position is the start already.");
}

static void handle(void *target, int id) {
    Workbench *bench = target;
    switch ((EditAction)id) {
    case CYCLE_AXIS:
        edit_cycle_axis(bench);
        break;
    case TOGGLE_REQUEST:
    case ONLY_REQUEST:
        place(bench, CONTENT_REQUESTED, id == ONLY_REQUEST);
        break;
    case TOGGLE_ESCORT:
    case ONLY_ESCORT:
        place(bench, CONTENT_ESCORT, id == ONLY_ESCORT);
        break;
    case TOGGLE_OUTPUT:
        toggle_output(bench);
        break;
    case RESTRICT_BEST:
        edit_apply_best(bench);
        break;
    case FREE_ALL:
        free_all(bench);
        break;
    case CYCLE_RULE:
        settings_cycle_rule(bench);
        break;
    case SETTINGS:
        settings_open(bench);
        break;
    case COST_RATIO:
        settings_ask_cost_ratio(bench);
        break;
    case RESIZE:
        settings_ask_size(bench);
        break;
    case ADOPT:
        adopt(bench);
        break;
    case UNDO:
    case REDO:
        if (!(id == UNDO ? document_undo : document_redo)(bench->document)) {
            screen_say(bench->screen, "Nothing to %s", id == UNDO ? "undo" : "redo");
        }
        break;
    default:
        set_axis(bench, (Axis)id);
        break;
    }
}

const Keymap EDIT_KEYS = {"Editing", ACTIONS, COUNT_OF(ACTIONS), handle};
