/* The keys that play the warehouse and edit its floor. */
#include "config.h"

#include "tui/export.h"
#include "tui/files.h"
#include "tui/simulate/simulate_view.h"

typedef enum { PLAY, STEP, SLOWER, FASTER, RESTART, HEAT, SWEEP, EXPORT } RunAction;

static const Action RUN_ACTIONS[] = {
    {PLAY, {PRESS_ENTER}, "play", "play or pause"},
    {STEP, {'n', '.'}, "step", "pause, and play one step"},
    {SLOWER, {'['}, "speed", "run slower (or turn the wheel)"},
    {FASTER, {']'}, "speed", "run faster"},
    {RESTART, {'g', PRESS_HOME}, NULL, "start a new run"},
    {HEAT, {'v'}, "heat", "show or hide the heat map of east-west moves"},
    {SWEEP, {'p'}, "plot", "plot a sweep"},
    {EXPORT, {EXPORT_KEY}, NULL, "export the heat map as a picture"},
};

/* What is on the screen if the map is showing; otherwise the smoother sum over whole shifts. */
static void export_heat(SimView *view) {
    const Live *live = &view->live;
    if (!live->warehouse) {
        screen_warn(view->screen, "There is no heat map, since this layout cannot run");
        return;
    }
    const bool has_shifts =
        job_done(view->forecast) && job_result(view->forecast, NULL) == STATUS_OK;
    const Forecast *shifts =
        has_shifts && !view->floor.shows_heat ? job_data(view->forecast) : NULL;
    double values[MAX_CELLS];
    for (Cell cell = 0; cell < layout_cell_count(&live->layout); cell++) {
        values[cell] =
            shifts ? shifts->result.heat[cell] : (double)warehouse_heat(live->warehouse)[cell];
    }
    const int count = shifts ? shifts->result.runs : warehouse_counters(live->warehouse).steps;
    Buffer subtitle = {0};
    buffer_printf(&subtitle, "%s controller, WIP %d, summed over %d %s%s",
                  CONTROLLER_CHOICES.names[live->settings.controller], live->settings.wip, count,
                  shifts ? "shift" : "step", plural(count));
    export_heat_map(view->screen,
                    (Caption){"-heat.png", document_title(view->screen->document), subtitle.data},
                    &live->layout, &(PictureHeatMap){.values = values, .unit = "east-west moves"});
    buffer_free(&subtitle);
}

static void handle_run(void *target, int id) {
    SimView *view = target;
    switch ((RunAction)id) {
    case PLAY:
        view->live.paused = !view->live.paused;
        break;
    case STEP:
        live_step(&view->live);
        break;
    case SLOWER:
    case FASTER:
        live_change_speed(&view->live, id == FASTER ? 1 : -1);
        if (view->live.paused) {
            const int rate = live_steps_per_second(&view->live);
            screen_say(view->screen, "Enter plays at %d step%s a second.", rate, plural(rate));
        }
        break;
    case RESTART:
        live_restart(&view->live);
        break;
    case HEAT:
        view->floor.shows_heat = !view->floor.shows_heat;
        break;
    case SWEEP:
        sim_study_ask(view);
        break;
    case EXPORT:
        export_heat(view);
        break;
    }
}

const Keymap SIM_RUN_KEYS = {"The run", RUN_ACTIONS, COUNT_OF(RUN_ACTIONS), handle_run};

/* The cursor's actions are the directions. */
typedef enum { CELL = DIRECTION_COUNT, ROW, MEND, UNDO, REDO, PAPER } FloorAction;

static const Action FLOOR_ACTIONS[] = {
    {CELL, {' ', '|'}, "cell", "make the cell north-south only, or B again"},
    {ROW, {'r'}, "row", "the same for the cursor's whole row"},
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
    document_edit(view->screen->document, &edited);
}

static void edit_axes(SimView *view, FloorAction action) {
    Layout layout = view->live.layout;
    const Cell cursor = sim_view_cursor(view);
    const Axis toggled = layout.axis[cursor] == AXIS_BOTH ? AXIS_VERTICAL : AXIS_BOTH;
    if (action == CELL) {
        layout.axis[cursor] = toggled;
    } else if (action == ROW) {
        sim_set_row(&layout, view->row, toggled);
    }
    for (Cell cell = 0; action == MEND && cell < layout_cell_count(&layout); cell++) {
        if (!sim_accepts_cell(&layout, view->live.settings.controller, cell)) {
            layout.axis[cell] = AXIS_BOTH;
        }
    }
    sim_view_set_axes(view, &layout);
}

static void open_paper_grid(Screen *screen) {
    Error error;
    if (document_open(screen->document, "paper-13x12", &error) != STATUS_OK) {
        screen_warn(screen, "%s", error.text);
    }
}

static void handle_floor(void *target, int id) {
    static const Errand paper_errand = {open_paper_grid};
    SimView *view = target;
    const Layout *layout = &view->live.layout;
    if (id < DIRECTION_COUNT) {
        const Cell next = layout_beside(layout, sim_view_cursor(view), (Direction)id);
        sim_view_place_cursor(view, next);
    } else if (id == UNDO || id == REDO) {
        if (!(id == UNDO ? document_undo : document_redo)(view->screen->document)) {
            screen_say(view->screen, "Nothing to %s", id == UNDO ? "undo" : "redo");
        }
    } else if (id == PAPER) {
        files_guard(view->screen, &paper_errand);
    } else {
        edit_axes(view, (FloorAction)id);
    }
}

const Keymap SIM_FLOOR_KEYS = {"The floor", FLOOR_ACTIONS, COUNT_OF(FLOOR_ACTIONS), handle_floor};
