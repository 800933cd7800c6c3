#include "config.h"

#include "tui/simulate/floor.h"

#include <math.h>
#include <stdio.h>

#include "tui/draw/board.h"
#include "tui/draw/panel.h"

typedef enum {
    SHOW_ESCORT,
    SHOW_STORED,
    SHOW_REQUESTED,
    SHOW_RETURNING,
    SHOW_RISING,
    SHOW_SACRIFICED,
    SHOW_RETRIEVED
} Sight;

static const Tile TILES[] = {
    [SHOW_ESCORT] = {.is_escort = true},
    [SHOW_STORED] = {.surface = ROLE_LOAD},
    [SHOW_REQUESTED] = {.surface = ROLE_REQUESTED, .text = "R"},
    [SHOW_RETURNING] = {.surface = ROLE_RETURNING, .text = "↓"},
    [SHOW_RISING] = {.surface = ROLE_RETURNING, .text = "↑"},
    [SHOW_SACRIFICED] = {.surface = ROLE_FAULT, .text = "S"},
    [SHOW_RETRIEVED] = {.surface = ROLE_RETRIEVED, .text = "✓"},
};

/* The grid and its input row at one moment. */
typedef struct {
    Sight sights[MAX_CELLS + MAX_SIDE];
    Sides slides[MAX_CELLS + MAX_SIDE];
} Moment;

static Sight sight_of(WarehouseLoad load, int row) {
    switch (load.kind) {
    case LOAD_STORED:
        return SHOW_STORED;
    case LOAD_REQUESTED:
        return SHOW_REQUESTED;
    case LOAD_RETURNING:
        return load.home > row ? SHOW_RISING : SHOW_RETURNING;
    case LOAD_SACRIFICED:
        return SHOW_SACRIFICED;
    default:
        return SHOW_ESCORT;
    }
}

/* Puts the last step's moving loads back where they began. */
static void rewind_moves(const Live *live, Moment *moment) {
    const Moment after = *moment;
    const FloorEvent *events = warehouse_motion(live->warehouse)->events;
    const int count = warehouse_motion(live->warehouse)->event_count;
    for (int i = 0; i < count; i++) {
        if (events[i].kind == FLOOR_MOVE) {
            moment->sights[events[i].cell] = SHOW_ESCORT;
        }
    }
    for (int i = 0; i < count; i++) {
        if (events[i].kind == FLOOR_MOVE) {
            const Direction heading =
                run_direction(&live->layout, (Run){events[i].cell, events[i].from});
            Sight sight = after.sights[events[i].cell];
            if (sight == SHOW_STORED && !direction_is_horizontal(heading)) {
                sight = heading == SOUTH ? SHOW_RETURNING : SHOW_RISING;
            }
            moment->sights[events[i].from] = sight;
            moment->slides[events[i].from] = side_of(heading);
        }
    }
}

/* A load that left in the last step lingers on its cell, or it would never be seen there. */
static void take_moment(const Live *live, bool sliding, Moment *moment) {
    const Layout *layout = &live->layout;
    for (Cell cell = 0; cell < layout_cell_count(layout) + layout->cols; cell++) {
        moment->sights[cell] =
            sight_of(warehouse_load(live->warehouse, cell), layout_row(layout, cell));
    }
    const FloorEvent *events = warehouse_motion(live->warehouse)->events;
    const int count = warehouse_motion(live->warehouse)->event_count;
    for (int i = 0; i < count; i++) {
        if (events[i].kind == FLOOR_RETRIEVE) {
            moment->sights[events[i].cell] = sliding ? SHOW_REQUESTED : SHOW_RETRIEVED;
        } else if (events[i].kind == FLOOR_SACRIFICE) {
            moment->sights[events[i].cell] = SHOW_SACRIFICED;
        }
    }
    if (sliding) {
        rewind_moves(live, moment);
    }
}

static int64_t highest_heat(const Live *live) {
    int64_t highest = 0;
    for (Cell cell = 0; cell < layout_cell_count(&live->layout); cell++) {
        const int64_t heat = warehouse_heat(live->warehouse)[cell];
        highest = heat > highest ? heat : highest;
    }
    return highest;
}

/* Whether the tiles show counts; if those would not fit, they show shares of the highest. */
static bool counts_fit(const SimFloor *floor, const Live *live) {
    return snprintf(NULL, 0, "%lld", (long long)highest_heat(live)) <= floor->frame.tile.width;
}

/* Requests stay in sight on top of the map. */
static void overlay_heat(const SimFloor *floor, const Live *live, Board *board) {
    const double highest = fmax((double)highest_heat(live), 1);
    const double scale = counts_fit(floor, live) ? 1 : 99 / highest;
    for (Cell cell = 0; cell < layout_cell_count(&live->layout); cell++) {
        Tile *tile = &board->tiles[cell];
        const double heat = (double)warehouse_heat(live->warehouse)[cell];
        if (tile->surface == ROLE_REQUESTED) {
            continue;
        }
        *tile = (Tile){0};
        if (live->layout.axis[cell] == AXIS_BOTH) {
            tile->surface = role_heat(heat / highest);
            snprintf(tile->text, sizeof tile->text, "%.0f", heat * scale);
        }
    }
}

static void draw_input_row(const BoardFrame *frame, const Layout *layout, const Moment *moment,
                           Canvas *canvas) {
    const int y = frame->walls.y - 1;
    if (frame->window.y + frame->window.height < layout->rows) {
        return;
    }
    canvas_text(canvas, frame->walls.x - 3, y, ROLE_LABEL, "in");
    for (int col = frame->window.x; col < frame->window.x + frame->window.width; col++) {
        const Rect body = board_frame_tile(frame, col, 0);
        const Cell cell = layout_cell(layout, col, layout->rows);
        const int middle = body.x + (body.width - 1) / 2;
        if (moment->sights[cell] == SHOW_ESCORT) {
            canvas_put(canvas, middle, y, U'·', ROLE_RULE);
        } else {
            const Tile *tile = &TILES[moment->sights[cell]];
            canvas_fill(canvas, (Rect){body.x, y, body.width, 1}, ' ', tile->surface);
            canvas_mark_text(canvas, middle, y, ROLE_STRONG, tile->text);
        }
    }
}

/* Loads cross the north and south walls, so those are drawn open. */
static void open_the_ends(const BoardFrame *frame, Canvas *canvas) {
    const Rect walls = frame->walls;
    const int south = walls.y + walls.height - 1;
    for (int col = frame->window.x; col < frame->window.x + frame->window.width; col++) {
        const Rect body = board_frame_tile(frame, col, 0);
        const int middle = body.x + (body.width - 1) / 2;
        if (frame->window.y + frame->window.height == frame->rows) {
            canvas_put(canvas, middle, walls.y, ' ', ROLE_PLAIN);
        }
        if (frame->window.y == 0) {
            canvas_put(canvas, middle, south, U'▼', ROLE_OUTPUT);
        }
    }
}

static void draw_legend(const SimFloor *floor, const Live *live, Canvas *canvas, Rect line) {
    if (floor->shows_heat) {
        char highest[32];
        snprintf(highest, sizeof highest, "%lld", (long long)highest_heat(live));
        rect_cut_left(&line, canvas_text(canvas, line.x, line.y, ROLE_LABEL,
                                         counts_fit(floor, live) ? "East-west moves "
                                                                 : "Moves, scaled to 99 ") -
                                 line.x);
        Panel panel = panel_begin(canvas, line);
        panel_heat_scale(&panel, "0", highest);
        return;
    }
    static const struct {
        Sight sight;
        const char *meaning;
    } entries[] = {{SHOW_STORED, "stored"},
                   {SHOW_REQUESTED, "requested"},
                   {SHOW_RETURNING, "returning"},
                   {SHOW_SACRIFICED, "sacrificed"}};
    enum { TIGHT_WIDTH = 54 };
    const int spacing = clamp_int((line.width - TIGHT_WIDTH) / 3, 0, 2);
    const Rect clip = canvas_clip(canvas, line);
    int x = line.x + max_int(line.width - TIGHT_WIDTH - 3 * spacing, 0) / 2;
    for (int i = line.width < TIGHT_WIDTH; i < COUNT_OF(entries); i++) {
        const Tile *tile = &TILES[entries[i].sight];
        x = board_draw_key(canvas, x, line.y, tile->surface, tile->text, entries[i].meaning) - 1 +
            spacing;
    }
    canvas->clip = clip;
}

static void mark_refused(const Live *live, Board *board) {
    for (Cell cell = 0; cell < layout_cell_count(&live->layout); cell++) {
        if (!sim_accepts_cell(&live->layout, live->settings.controller, cell)) {
            board->tiles[cell] = (Tile){.surface = ROLE_FAULT, .text = "!"};
        }
    }
}

void sim_floor_draw(SimFloor *floor, const Live *live, Cell cursor, Canvas *canvas, Rect area) {
    Board board;
    Layout working = live->layout;
    board_init(&board, &working);
    board.cursor = cursor;
    board.hide_outputs = true;
    if (!live->warehouse) {
        mark_refused(live, &board);
        board_draw(&board, &floor->frame, canvas, area);
        return;
    }
    Rect legend = rect_cut_bottom(&area, 1);
    rect_cut_left(&legend, 1);
    rect_cut_top(&area, 1);
    const bool sliding = !floor->shows_heat && live_slid(live) < 1;
    Moment moment = {0};
    take_moment(live, sliding, &moment);
    board.slid = sliding ? live_slid(live) : 0;
    for (Cell cell = 0; cell < layout_cell_count(&working); cell++) {
        Tile *tile = &board.tiles[cell];
        *tile = TILES[moment.sights[cell]];
        tile->slide = moment.slides[cell];
        working.axis[cell] = warehouse_working_axis(live->warehouse, cell);
        if (working.axis[cell] != live->layout.axis[cell] && !tile->text[0]) {
            tile->text[0] = '!';
        }
    }
    board_frame_fit(&floor->frame, &working, area, board.cursor);
    if (floor->shows_heat) {
        overlay_heat(floor, live, &board);
    }
    board_draw(&board, &floor->frame, canvas, area);
    draw_input_row(&floor->frame, &live->layout, &moment, canvas);
    open_the_ends(&floor->frame, canvas);
    draw_legend(floor, live, canvas, legend);
}
