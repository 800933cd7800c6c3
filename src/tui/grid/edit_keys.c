/* The keys that change the scenario. A cell key acts on the selection, as one step to undo. */
#include "config.h"

#include <math.h>

#include "tui/forms.h"
#include "tui/grid/keymaps.h"
#include "tui/grid/selection.h"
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
    TOGGLE_INPUT,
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
    {TOGGLE_INPUT, {'I'}, NULL, "add or remove an input, where loads enter"},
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

bool edit_commit(Workbench *bench, const Scenario *edited) {
    if (bench->selection.state == SELECTION_OPEN) {
        bench->selection.state = SELECTION_MADE;
    }
    return forms_edit_cells(bench->screen, bench->document, edited);
}

/* Lists the selected cells, less the pillars, and returns their count. */
static int selected_conveyors(const Workbench *bench, Cell *cells) {
    const Layout *layout = workbench_layout(bench);
    const Region region = selection_region(bench);
    int count = 0;
    for (int i = 0; i < region_size(region); i++) {
        cells[count] = region_cell(layout, region, i);
        count += layout->axis[cells[count]] != AXIS_NONE;
    }
    return count;
}

bool edit_require_conveyor(const Workbench *bench) {
    Cell cells[MAX_CELLS] = {0};
    const bool has_one = selected_conveyors(bench, cells) > 0;
    if (!has_one) {
        screen_warn(bench->screen, "This cell has no conveyor. Give it one with `+` first.");
    }
    return has_one;
}

/* A corridor leaves the pillars in its way standing, unless only pillars are selected. */
static void set_axis(Workbench *bench, Axis axis) {
    Scenario edited = *workbench_scenario(bench);
    Cell cells[MAX_CELLS] = {0};
    const bool spares_pillars = selected_conveyors(bench, cells) > 0;
    const Region region = selection_region(bench);
    for (int i = 0; i < region_size(region); i++) {
        const Cell cell = region_cell(&edited.layout, region, i);
        if (!spares_pillars || edited.layout.axis[cell] != AXIS_NONE) {
            scenario_set_axis(&edited, cell, axis);
        }
    }
    edit_commit(bench, &edited);
}

void edit_cycle_axis(Workbench *bench) {
    Cell cells[MAX_CELLS] = {0};
    const Axis axis =
        selected_conveyors(bench, cells) > 0 ? workbench_layout(bench)->axis[cells[0]] : AXIS_NONE;
    set_axis(bench, axis >= AXIS_VERTICAL ? AXIS_BOTH : (Axis)(axis + 1));
}

/* Gives the selection `content`, or takes it away if all of it has that. To request a block of
 * loads leaves the escorts among them. */
static void place(Workbench *bench, Content content, bool alone) {
    if (!edit_require_conveyor(bench)) {
        return;
    }
    Scenario edited = *workbench_scenario(bench);
    if (alone) {
        scenario_clear(&edited, content);
    }
    Cell cells[MAX_CELLS] = {0};
    const int count = selected_conveyors(bench, cells);
    const Content spared =
        content == CONTENT_REQUESTED && count > 1 ? CONTENT_ESCORT : CONTENT_NOTHING;
    bool adds = false;
    for (int i = 0; i < count; i++) {
        adds |= edited.start[cells[i]] != content && edited.start[cells[i]] != spared;
    }
    for (int i = 0; i < count; i++) {
        if (edited.start[cells[i]] != spared) {
            edited.start[cells[i]] = adds ? content : CONTENT_LOAD;
        }
    }
    edit_commit(bench, &edited);
    if (adds && count == 1 && content == CONTENT_REQUESTED &&
        scenario_find(&edited, content, NULL) == 2) {
        screen_say(bench->screen, "Two loads are requested. `R` requests this one alone.");
    }
}

static void toggle_mark(Workbench *bench, bool is_input) {
    if (!edit_require_conveyor(bench)) {
        return;
    }
    Scenario edited = *workbench_scenario(bench);
    bool *marks = is_input ? edited.layout.input : edited.layout.output;
    Cell cells[MAX_CELLS] = {0};
    const int count = selected_conveyors(bench, cells);
    bool adds = false;
    for (int i = 0; i < count; i++) {
        adds |= !marks[cells[i]];
    }
    for (int i = 0; i < count; i++) {
        marks[cells[i]] = adds;
    }
    if (is_input && layout_count_inputs(workbench_layout(bench)) == 0) {
        screen_say(bench->screen, "Loads now enter at the inputs, and no longer at the outputs.");
    }
    edit_commit(bench, &edited);
}

/* Ties go as in the what-if: to the lowest location, and then to H. */
static Cell best_in_selection(const Workbench *bench, const WhatIf *what_if, Axis *best_axis) {
    Cell cells[MAX_CELLS] = {0};
    const int count = selected_conveyors(bench, cells);
    Cell best = NO_CELL;
    double least = INFINITY;
    for (int i = 0; i < count; i++) {
        for (int axis = AXIS_HORIZONTAL; axis <= AXIS_VERTICAL; axis++) {
            const double erd = tally_erd(what_if->changed[cells[i]][axis]);
            if (workbench_layout(bench)->axis[cells[i]] == AXIS_BOTH && erd < least) {
                least = erd;
                best = cells[i];
                *best_axis = (Axis)axis;
            }
        }
    }
    return best;
}

void edit_apply_best(Workbench *bench) {
    const WhatIf *what_if = analysis_what_if(&bench->analysis);
    bench->wants_best =
        !what_if && analysis_failure(&bench->analysis, TOPIC_WHAT_IF, NULL) == STATUS_OK;
    if (!what_if) {
        return;
    }
    const bool anywhere = bench->selection.state == SELECTION_NONE;
    Axis axis = what_if->best_axis;
    const Cell cell = anywhere ? what_if->best_cell : best_in_selection(bench, what_if, &axis);
    if (cell == NO_CELL) {
        screen_warn(bench->screen,
                    "No further cell%s can give up an axis and leave every load retrievable.",
                    anywhere ? "" : " in the selection");
        return;
    }
    Scenario edited = *workbench_scenario(bench);
    if (anywhere) {
        workbench_place_cursor(bench, layout_col(&edited.layout, cell),
                               layout_row(&edited.layout, cell));
    }
    scenario_set_axis(&edited, cell, axis);
    edit_commit(bench, &edited);
    screen_say(bench->screen, "%s now %s: the restriction that costs least.",
               cell_name(&edited.layout, cell).text, axis_phrase(axis));
}

static void free_axes(Workbench *bench) {
    Scenario edited = *workbench_scenario(bench);
    const Region region = selection_or_floor(bench);
    for (int i = 0; i < region_size(region); i++) {
        const Cell cell = region_cell(&edited.layout, region, i);
        if (axis_is_unidimensional(edited.layout.axis[cell])) {
            scenario_set_axis(&edited, cell, AXIS_BOTH);
        }
    }
    edit_commit(bench, &edited);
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
    case TOGGLE_INPUT:
        toggle_mark(bench, id == TOGGLE_INPUT);
        break;
    case RESTRICT_BEST:
        edit_apply_best(bench);
        break;
    case FREE_ALL:
        free_axes(bench);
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
