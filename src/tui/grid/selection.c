/* The keys that move the cursor and select cells. */
#include "config.h"

#include "tui/grid/selection.h"

#include <stdlib.h>
#include <string.h>

#include "tui/dialog/prompt.h"
#include "tui/grid/keymaps.h"

enum { JUMP_CELLS = 5, LEAST_LARGE_SIDE = 9 };

Region selection_region(const Workbench *bench) {
    const Selection *selection = &bench->selection;
    const Layout *layout = workbench_layout(bench);
    if (selection->state == SELECTION_NONE) {
        return (Region){bench->col, bench->row, 1, 1};
    }
    const int col = min_int(selection->col, layout->cols - 1); /* undo may have shrunk the floor */
    const int row = min_int(selection->row, layout->rows - 1);
    return (Region){selection->whole_rows ? 0 : min_int(col, bench->col),
                    selection->whole_cols ? 0 : min_int(row, bench->row),
                    selection->whole_rows ? layout->cols : abs(col - bench->col) + 1,
                    selection->whole_cols ? layout->rows : abs(row - bench->row) + 1};
}

Region selection_or_floor(const Workbench *bench) {
    return bench->selection.state == SELECTION_NONE ? region_whole(workbench_layout(bench))
                                                    : selection_region(bench);
}

void selection_set(Workbench *bench, Region region) {
    workbench_place_cursor(bench, region.col, region.row);
    bench->selection =
        (Selection){.state = region_size(region) > 1 ? SELECTION_MADE : SELECTION_NONE,
                    .col = region.col + region.cols - 1,
                    .row = region.row + region.rows - 1};
}

static void anchor_at_cursor(Workbench *bench) {
    if (bench->selection.state == SELECTION_NONE) {
        bench->selection =
            (Selection){.state = SELECTION_MADE, .col = bench->col, .row = bench->row};
    }
}

void selection_move_cursor(Workbench *bench, int col, int row, bool extend) {
    if (extend) {
        anchor_at_cursor(bench);
    }
    workbench_place_cursor(bench, col, row);
    if (bench->selection.state == SELECTION_MADE &&
        (!extend || region_size(selection_region(bench)) == 1)) {
        bench->selection.state = SELECTION_NONE;
    }
}

void selection_describe(const Workbench *bench, Buffer *text) {
    const Layout *layout = workbench_layout(bench);
    const Region region = selection_region(bench);
    const CellName corner = cell_name(layout, region_cell(layout, region, 0));
    if (bench->selection.state != SELECTION_NONE) {
        buffer_printf(text, "Selected %dx%d from %s. %s", region.cols, region.rows, corner.text,
                      bench->selection.state == SELECTION_OPEN
                          ? "Move to the far corner, then press a cell key."
                          : "A cell key such as `-` `|` `x` acts on it all.");
    } else if (!bench->attempt && max_int(layout->cols, layout->rows) >= LEAST_LARGE_SIDE) {
        buffer_printf(text,
                      "%-5s  `:` find a key  `Z` zoom  `#` select  `H` row  `V` column  "
                      "`@` go to  `;` explain",
                      corner.text);
    }
}

static void move_by(Workbench *bench, Direction direction, int cells, bool extend) {
    selection_move_cursor(bench, bench->col + cells * ((direction == EAST) - (direction == WEST)),
                          bench->row + cells * ((direction == NORTH) - (direction == SOUTH)),
                          extend);
}

static const Action CURSOR_ACTIONS[] = {
    {WEST, {PRESS_LEFT, 'h'}, NULL, "move the cursor west"},
    {SOUTH, {PRESS_DOWN, 'j'}, NULL, "move the cursor south"},
    {NORTH, {PRESS_UP, 'k'}, NULL, "move the cursor north"},
    {EAST, {PRESS_RIGHT, 'l'}, NULL, "move the cursor east"},
};

static void step_cursor(void *bench, int direction) {
    move_by(bench, (Direction)direction, 1, false);
}

const Keymap CURSOR_KEYS = {"The cursor (or click a cell)", CURSOR_ACTIONS,
                            COUNT_OF(CURSOR_ACTIONS), step_cursor};

/* A column or a row that is left out stays as it is. */
static Status go_to(Screen *screen, void *context, const char *text, Error *error) {
    (void)screen;
    Workbench *bench = context;
    const Layout *layout = workbench_layout(bench);
    const size_t digits = strspn(text, "0123456789");
    Buffer full = {0};
    if (text[0] == ',') {
        buffer_printf(&full, "%d%s", bench->col + 1, text);
    } else if (digits > 0 && (!text[digits] || strcmp(text + digits, ",") == 0)) {
        buffer_printf(&full, "%.*s,%d", (int)digits, text, bench->row + 1);
    } else if (digits > 0 && text[digits] == ' ' && !strpbrk(text, ",:")) {
        buffer_printf(&full, "%.*s,%s", (int)digits, text, text + digits + 1);
    }
    Cell cell = NO_CELL;
    const Status status = layout_parse_cell(layout, full.data ? full.data : text, &cell, error);
    if (status == STATUS_OK) {
        selection_move_cursor(bench, layout_col(layout, cell), layout_row(layout, cell), false);
    }
    buffer_free(&full);
    return status;
}

enum { GO_TO = DIRECTION_COUNT };

static const Action JUMP_ACTIONS[] = {
    {WEST, {'('}, NULL, "jump five cells west"},
    {SOUTH, {'}', PRESS_PAGE_DOWN}, NULL, "jump five cells south"},
    {NORTH, {'{', PRESS_PAGE_UP}, NULL, "jump five cells north"},
    {EAST, {')'}, NULL, "jump five cells east"},
    {GO_TO, {'@'}, NULL, "go to a cell by its column and row"},
};

static void jump(void *target, int id) {
    Workbench *bench = target;
    if (id != GO_TO) {
        move_by(bench, (Direction)id, JUMP_CELLS, false);
        return;
    }
    prompt_open(
        bench->screen,
        (Prompt){.title = "Go to",
                 .text = "Column and row, such as 3,2. Just 3 keeps the row, and ,2 the column.",
                 .offer = cell_name(workbench_layout(bench), workbench_cursor(bench)).text,
                 .accept = go_to,
                 .context = bench});
}

const Keymap JUMP_KEYS = {"Jumping", JUMP_ACTIONS, COUNT_OF(JUMP_ACTIONS), jump};

typedef enum {
    SELECT_BY_MOVING = DIRECTION_COUNT,
    SELECT_ROWS,
    SELECT_COLUMNS,
    SELECT_ALL,
    SELECT_NOTHING
} SelectAction;

static void select_cells(void *target, int id) {
    Workbench *bench = target;
    Selection *selection = &bench->selection;
    if (id < DIRECTION_COUNT) {
        move_by(bench, (Direction)id, 1, true);
    } else if (id == SELECT_NOTHING ||
               (id == SELECT_BY_MOVING && selection->state == SELECTION_OPEN)) {
        selection->state = SELECTION_NONE;
    } else {
        anchor_at_cursor(bench);
        selection->state = id == SELECT_BY_MOVING ? SELECTION_OPEN : selection->state;
        selection->whole_rows |= id == SELECT_ROWS || id == SELECT_ALL;
        selection->whole_cols |= id == SELECT_COLUMNS || id == SELECT_ALL;
    }
}

static const Action SELECT_ACTIONS[] = {
    {SELECT_BY_MOVING, {'#'}, NULL, "select a rectangle from here, by moving the cursor"},
    {SELECT_ROWS, {'H'}, NULL, "select the row"},
    {SELECT_COLUMNS, {'V'}, NULL, "select the column"},
    {SELECT_ALL, {'A', PRESS_CTRL('A')}, NULL, "select all cells"},
    {WEST, {PRESS_SHIFT_LEFT}, NULL, "extend the selection west"},
    {SOUTH, {PRESS_SHIFT_DOWN}, NULL, "extend the selection south"},
    {NORTH, {PRESS_SHIFT_UP}, NULL, "extend the selection north"},
    {EAST, {PRESS_SHIFT_RIGHT}, NULL, "extend the selection east"},
};

const Keymap SELECT_KEYS = {"Selecting (or drag the mouse)", SELECT_ACTIONS,
                            COUNT_OF(SELECT_ACTIONS), select_cells};

static const Action SELECTED_ACTIONS[] = {
    {SELECT_NOTHING, {PRESS_ESCAPE}, "deselect", "end the selection"},
};

const Keymap SELECTED_KEYS = {"With a selection", SELECTED_ACTIONS, COUNT_OF(SELECTED_ACTIONS),
                              select_cells};
