/* The keys that edit the floor while it runs. */
#include "config.h"

#include "tui/files.h"
#include "tui/forms.h"
#include "tui/simulate/simulate_view.h"

/* The cursor's actions are the directions. */
typedef enum {
    CYCLE = DIRECTION_COUNT,
    VERTICAL,
    ROW,
    PILLAR,
    OUTPUT,
    INPUT,
    ESCORT,
    MEND,
    UNDO,
    REDO,
    PAPER
} FloorAction;

static const Action FLOOR_ACTIONS[] = {
    {CYCLE, {' '}, "cell", "cycle the cell's axes"},
    {VERTICAL, {'|'}, NULL, "make the cell north-south only, or B again"},
    {ROW, {'r'}, "row", "the same for the cursor's whole row"},
    {PILLAR, {'x'}, NULL, "add or remove a pillar"},
    {OUTPUT, {'o'}, NULL, "add or remove an output"},
    {INPUT, {'I'}, NULL, "add or remove an input"},
    {ESCORT, {'E'}, NULL, "have the cell start empty, or full"},
    {WEST, {PRESS_LEFT, 'h'}, NULL, "move the cursor west"},
    {SOUTH, {PRESS_DOWN, 'j'}, NULL, "move the cursor south"},
    {NORTH, {PRESS_UP, 'k'}, NULL, "move the cursor north"},
    {EAST, {PRESS_RIGHT, 'l'}, NULL, "move the cursor east"},
    {MEND, {'b'}, NULL, "make B every cell that the controller refuses"},
    {UNDO, {'u'}, NULL, "undo"},
    {REDO, {PRESS_CTRL('R')}, NULL, "redo"},
    {PAPER, {'P'}, NULL, "open the paper's 13x12 warehouse"},
};

void sim_view_set_axes(SimView *view, const Layout *layout) {
    Scenario edited = *screen_scenario(view->screen);
    for (Cell cell = 0; cell < layout_cell_count(layout); cell++) {
        scenario_set_axis(&edited, cell, layout->axis[cell]);
    }
    forms_edit_cells(view->screen, view->screen->document, &edited);
}

static void edit_axes(SimView *view, FloorAction action) {
    const Live *live = &view->live;
    Layout layout = live->scenario.layout;
    const Cell cursor = sim_view_cursor(view);
    const Axis old = layout.axis[cursor];
    const Axis toggled = old == AXIS_BOTH ? AXIS_VERTICAL : AXIS_BOTH;
    if (action == CYCLE && live_is_central(live)) { /* the warehouse has no H cells */
        layout.axis[cursor] = old == AXIS_BOTH         ? AXIS_HORIZONTAL
                              : old == AXIS_HORIZONTAL ? AXIS_VERTICAL
                                                       : AXIS_BOTH;
    } else if (action == CYCLE || action == VERTICAL) {
        layout.axis[cursor] = toggled;
    } else if (action == PILLAR) {
        layout.axis[cursor] = old == AXIS_NONE ? AXIS_BOTH : AXIS_NONE;
    }
    for (Cell cell = 0; cell < layout_cell_count(&layout); cell++) {
        if (action == MEND && live->at_fault[cell]) {
            layout.axis[cell] = AXIS_BOTH;
        } else if (action == ROW && layout_row(&layout, cell) == view->row &&
                   layout.axis[cell] != AXIS_NONE) {
            layout.axis[cell] = toggled;
        }
    }
    sim_view_set_axes(view, &layout);
}

static void edit_mark(SimView *view, FloorAction action) {
    Scenario edited = *screen_scenario(view->screen);
    const Cell cell = sim_view_cursor(view);
    if (!live_is_central(&view->live)) {
        screen_warn(view->screen, "The paper's warehouse has its own; c changes the controller");
        return;
    }
    if (edited.layout.axis[cell] == AXIS_NONE) {
        scenario_set_axis(&edited, cell, AXIS_BOTH);
    }
    if (action == ESCORT) {
        edited.start[cell] = edited.start[cell] == CONTENT_ESCORT ? CONTENT_LOAD : CONTENT_ESCORT;
    } else {
        bool *marks = action == OUTPUT ? edited.layout.output : edited.layout.input;
        marks[cell] = !marks[cell];
    }
    forms_edit_cells(view->screen, view->screen->document, &edited);
}

static void open_paper_grid(Screen *screen) {
    SimView *view = screen_show(screen, VIEW_SIMULATE);
    Error error;
    if (document_open(screen->document, "paper-13x12", &error) != STATUS_OK) {
        screen_warn(screen, "%s", error.text);
    } else if (live_is_central(&view->live)) {
        sim_choose(&view->choices, "controller",
                   &(SimSettings){.controller = CONTROLLER_SACRIFICE});
    }
}

static void handle_floor(void *target, int id) {
    static const GuardedAction open_paper = {open_paper_grid};
    SimView *view = target;
    const Layout *layout = &view->live.scenario.layout;
    if (id < DIRECTION_COUNT) {
        const Cell next = layout_beside(layout, sim_view_cursor(view), (Direction)id);
        sim_view_place_cursor(view, next);
    } else if (id == UNDO || id == REDO) {
        if (!(id == UNDO ? document_undo : document_redo)(view->screen->document)) {
            screen_say(view->screen, "Nothing to %s", id == UNDO ? "undo" : "redo");
        }
    } else if (id == PAPER) {
        files_guard(view->screen, &open_paper);
    } else if (id == OUTPUT || id == INPUT || id == ESCORT) {
        edit_mark(view, (FloorAction)id);
    } else {
        edit_axes(view, (FloorAction)id);
    }
}

const Keymap SIM_FLOOR_KEYS = {"The floor", FLOOR_ACTIONS, COUNT_OF(FLOOR_ACTIONS), handle_floor};
