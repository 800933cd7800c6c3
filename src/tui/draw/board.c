#include "config.h"

#include "tui/draw/board.h"

#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "tui/draw/walls.h"

static const int STEP_X[DIRECTION_COUNT] = {[EAST] = 1, [WEST] = -1};
static const int STEP_Y[DIRECTION_COUNT] = {[NORTH] = -1, [SOUTH] = 1};

/* One cell, as each pass over the board sees it. */
typedef struct {
    const Board *board;
    const BoardFrame *frame;
    Canvas *canvas;
    const Tile *tile;
    Axis axis;
    bool is_output;
    Rect floor; /* where the cell is */
    Rect body;  /* where its load is, which differs during a slide */
} Place;

void board_init(Board *board, const Layout *layout) {
    board->layout = layout;
    board->cursor = NO_CELL;
    board->focus = NO_CELL;
    board->slid = 0;
    board->route_ink = ROLE_ROUTE;
    board->hide_outputs = false;
    for (Cell cell = 0; cell < layout_cell_count(layout); cell++) {
        board->tiles[cell] =
            (Tile){.surface = layout->axis[cell] == AXIS_NONE ? ROLE_PLAIN : ROLE_LOAD};
    }
}

void board_init_position(Board *board, const Layout *layout, const Position *position) {
    board_init(board, layout);
    for (Cell cell = 0; cell < layout_cell_count(layout); cell++) {
        Tile *tile = &board->tiles[cell];
        const char label = position->label[cell];
        if (position->content[cell] == CONTENT_ESCORT) {
            tile->surface = ROLE_PLAIN;
        } else if (position->content[cell] == CONTENT_REQUESTED) {
            *tile = (Tile){.surface = ROLE_REQUESTED, .text = {label}};
        } else if (label) {
            tile->surface = ROLE_RETRIEVED;
            snprintf(tile->text, sizeof tile->text, "%c✓", label);
        }
    }
}

static int middle_x(Rect rect) {
    return rect.x + (rect.width - 1) / 2;
}

static int middle_y(Rect rect) {
    return rect.y + (rect.height - 1) / 2;
}

static void mark_centred(Canvas *canvas, Rect rect, int y, Role ink, const char *text) {
    canvas_mark_text(canvas, rect.x + (rect.width - canvas_text_width(canvas, text)) / 2, y, ink,
                     text);
}

/* The texture tells the kinds apart where there is no colour. */
static void fill_tile(Canvas *canvas, Rect rect, Role surface) {
    const bool is_load = surface == ROLE_LOAD || surface == ROLE_RESTRICTED;
    const Glyph texture = is_load ? U'▒' : surface == ROLE_REQUESTED ? U'█' : ' ';
    canvas_fill(canvas, rect, ' ', surface);
    for (int i = 0; texture != ' ' && i < rect.width * rect.height; i++) {
        canvas_mark(canvas, rect.x + i % rect.width, rect.y + i / rect.width, texture, ROLE_FILL);
    }
}

static bool is_plain_load(const Place *place) {
    return place->tile->surface == ROLE_LOAD && !place->tile->text[0] && !place->is_output &&
           !place->tile->route && !place->tile->arrows;
}

static void draw_body(const Place *place) {
    const Role surface = place->tile->surface;
    if (place->axis == AXIS_NONE) {
        canvas_fill(place->canvas, place->floor, U'╱', ROLE_RULE);
    } else if (!place->frame->tile.wall_row && is_plain_load(place) && place->axis == AXIS_BOTH) {
        /* Without a row between them, loads of full height would merge into stripes. */
        canvas_fill(place->canvas, place->body, U'▆', ROLE_SLAB);
    } else if (surface != ROLE_PLAIN) {
        const bool restricted = surface == ROLE_LOAD && axis_is_unidimensional(place->axis);
        fill_tile(place->canvas, place->body, restricted ? ROLE_RESTRICTED : surface);
    }
}

/* A route passes under a requested load, so that its label stands clear. */
static void mark_route(const Place *place, int x, int y, Glyph glyph) {
    if (canvas_surface_at(place->canvas, x, y) != ROLE_REQUESTED) {
        canvas_mark(place->canvas, x, y, glyph, place->board->route_ink);
    }
}

static void draw_route(const Place *place) {
    const Sides route = place->tile->route;
    const int x = middle_x(place->floor);
    const int y = middle_y(place->floor);
    for (Direction side = 0; side < DIRECTION_COUNT; side++) {
        const bool level = direction_is_horizontal(side);
        const int pitch =
            level ? board_frame_pitch_x(place->frame) : board_frame_pitch_y(place->frame);
        for (int i = 1; route & side_of(side) && i <= pitch / 2; i++) {
            mark_route(place, x + i * STEP_X[side], y + i * STEP_Y[side], level ? U'─' : U'│');
        }
    }
    if (route) {
        mark_route(place, x, y, U" ••╰•─╯┴•╭│├╮┬┤┼"[route]);
    }
}

/* Drops decimals until a number fits; too long a whole number or word becomes hashes. */
static void fit_text(const Canvas *canvas, const char *text, int width, char *fitted, size_t size) {
    snprintf(fitted, size, "%s", text);
    const char *point = strchr(text, '.');
    char *end = NULL;
    const double value = strtod(text, &end);
    for (int decimals = point && end > point ? (int)(end - point) - 1 : -1;
         decimals >= 0 && canvas_text_width(canvas, fitted) > width; decimals--) {
        snprintf(fitted, size, text[0] == '+' ? "%+.*f" : "%.*f", decimals, value);
    }
    if (canvas_text_width(canvas, fitted) > width && fitted[0] == '+') {
        memmove(fitted, fitted + 1, strlen(fitted));
    }
    if (canvas_text_width(canvas, fitted) > width) {
        snprintf(fitted, size, "%.*s", width, "########");
    }
}

static void draw_words(const Place *place, int y, Role ink, const char *text) {
    char fitted[sizeof place->tile->text];
    fit_text(place->canvas, text, place->body.width, fitted, sizeof fitted);
    mark_centred(place->canvas, place->body, y, ink, fitted);
}

static void draw_axis(const Place *place) {
    const Rect floor = place->floor;
    const bool level = place->axis == AXIS_HORIZONTAL;
    const Role ink = place->tile->surface == ROLE_PLAIN ? ROLE_HEADING : ROLE_STRONG;
    const Glyph glyph = level ? U'↔' : U'↕';
    const int text_width = canvas_text_width(place->canvas, place->tile->text);
    const bool middle_is_free = text_width == 0 && !place->tile->route && !place->tile->note[0];
    if (middle_is_free && level && floor.width >= 5 && (floor.height > 1 || !place->is_output)) {
        mark_centred(place->canvas, floor, middle_y(floor), ink, floor.width > 5 ? "←───→" : "←─→");
    } else if (middle_is_free && !level && floor.height > 1 && !place->is_output) {
        const Glyph *shaft = floor.height > 2 ? U"↑│↓" : U"↑↓";
        for (int i = 0; shaft[i]; i++) {
            canvas_mark(place->canvas, middle_x(floor), max_int(middle_y(floor) - 1, floor.y) + i,
                        shaft[i], ink);
        }
    } else if (floor.width == 2) {
        if (text_width < 2) {
            canvas_mark(place->canvas, floor.x + 1, floor.y, glyph, ink);
        }
    } else if (middle_is_free && (floor.height > 1 || !place->is_output)) {
        canvas_mark(place->canvas, middle_x(floor), middle_y(floor), glyph, ink);
    } else if (floor.height >= 3 || text_width <= floor.width - 2) {
        canvas_mark(place->canvas, floor.x, floor.y, glyph, ink);
    }
}

static void draw_output(const Place *place) {
    const Rect floor = place->floor;
    const int bottom = floor.y + floor.height - 1;
    const int text_width = canvas_text_width(place->canvas, place->tile->text);
    const bool crowded = text_width > 0 || (place->axis != AXIS_BOTH && floor.width < 5);
    if (floor.height > 1 ? !place->tile->note[0] : floor.width >= 3 && !crowded) {
        mark_centred(place->canvas, floor, bottom, ROLE_OUTPUT, "I/O");
    } else if (text_width <= floor.width - 2) {
        canvas_mark(place->canvas, floor.width == 2 ? floor.x : floor.x + floor.width - 1, bottom,
                    'O', ROLE_OUTPUT);
    }
}

static void draw_marks(const Place *place) {
    const Tile *tile = place->tile;
    if (tile->surface == ROLE_PLAIN && place->axis == AXIS_BOTH && !place->is_output &&
        !tile->route && place->board->slid == 0) {
        canvas_mark(place->canvas, middle_x(place->floor), middle_y(place->floor), U'·', ROLE_RULE);
    }
    if (axis_is_unidimensional(place->axis)) {
        draw_axis(place);
    }
    if (place->is_output) {
        draw_output(place);
    }
}

static void draw_labels(const Place *place) {
    const Tile *tile = place->tile;
    if (tile->surface == ROLE_REQUESTED && tile->text[0] && place->body.width >= 5) {
        mark_centred(place->canvas, place->body, middle_y(place->body), ROLE_STRONG, "   ");
    }
    draw_words(place, middle_y(place->body), ROLE_STRONG, tile->text);
    if (place->body.height > 1) {
        draw_words(place, middle_y(place->body) + 1, ROLE_PLAIN, tile->note);
    }
}

/* In the gap that the load will cross, or on the tile where there is none. */
static void draw_arrows(const Place *place) {
    const Rect floor = place->floor;
    const TileSize size = place->frame->tile;
    const int upright_x = size.wall_row ? middle_x(floor) : floor.x + floor.width - 1;
    const int x[] = {floor.x + floor.width + size.margin, upright_x, floor.x - size.margin - 1,
                     upright_x};
    const int y[] = {middle_y(floor), floor.y - size.wall_row, middle_y(floor),
                     floor.y + floor.height - 1 + size.wall_row};
    for (Direction side = 0; side < DIRECTION_COUNT; side++) {
        if (place->tile->arrows & side_of(side)) {
            canvas_mark(place->canvas, x[side], y[side], U"►▲◄▼"[side], ROLE_ARROW);
        }
    }
}

static Place place_of(const Board *board, const BoardFrame *frame, Canvas *canvas, int col,
                      int row) {
    const Cell cell = layout_cell(board->layout, col, row);
    const Rect floor = board_frame_tile(frame, col, row);
    Place place = {.board = board,
                   .frame = frame,
                   .canvas = canvas,
                   .tile = &board->tiles[cell],
                   .axis = board->layout->axis[cell],
                   .is_output = board->layout->output[cell] && !board->hide_outputs,
                   .floor = floor,
                   .body = floor};
    for (Direction side = 0; side < DIRECTION_COUNT; side++) {
        if (place.tile->slide & side_of(side)) {
            place.body.x += STEP_X[side] * (int)lround(board->slid * board_frame_pitch_x(frame));
            place.body.y += STEP_Y[side] * (int)lround(board->slid * board_frame_pitch_y(frame));
        }
    }
    return place;
}

void board_draw(const Board *board, BoardFrame *frame, Canvas *canvas, Rect area) {
    static void (*const passes[])(const Place *) = {draw_body, draw_route, draw_marks, draw_labels,
                                                    draw_arrows};
    board_frame_fit(frame, board->layout, area,
                    board->focus != NO_CELL ? board->focus : board->cursor);
    const Rect clip = canvas_clip(canvas, area);
    walls_draw(board->layout, frame, board->cursor, canvas);
    canvas_clip(canvas, rect_inset(frame->walls, 1, 1));
    const Rect window = frame->window;
    for (int pass = 0; pass < COUNT_OF(passes); pass++) {
        for (int row = window.y; row < window.y + window.height; row++) {
            for (int col = window.x; col < window.x + window.width; col++) {
                const Place place = place_of(board, frame, canvas, col, row);
                passes[pass](&place);
            }
        }
    }
    canvas->clip = clip;
}

int board_draw_key(Canvas *canvas, int x, int y, Role surface, const char *text,
                   const char *meaning) {
    const Rect swatch = {x, y, 3, 1};
    if (role_is_surface(surface)) {
        fill_tile(canvas, swatch, surface);
    }
    mark_centred(canvas, swatch, y, role_is_surface(surface) ? ROLE_STRONG : surface, text);
    return canvas_text(canvas, x + swatch.width + 1, y, ROLE_PLAIN, meaning) + 2;
}
