#include "config.h"

#include "tui/design/places.h"

#include <math.h>
#include <stdio.h>

#include "tui/draw/board.h"
#include "tui/draw/panel.h"
#include "tui/export.h"

enum { WIDE_LIST = 34 };

/* The places with an answer come first. */
static int count_ranked(const OutputRanking *ranking) {
    int count = 0;
    while (count < ranking->count && ranking->places[count].rank > 0) {
        count++;
    }
    return count;
}

/* What the ranking goes by. */
static const char *measure(const Designer *designer) {
    const QuestionKind kind = designer->request.question.kind;
    return kind == QUESTION_WITHIN  ? "Cost"
           : kind == QUESTION_VALUE ? "Cost per throughput"
                                    : "E[RD]";
}

void places_draw_map(Designer *designer, Canvas *canvas, Rect area) {
    const OutputRanking *ranking = &designer->places;
    const double low = ranking->places[0].merit.first;
    const double high = ranking->places[count_ranked(ranking) - 1].merit.first;
    const bool needs_every_line = area.height == ranking->start.rows + BOARD_FRAME_LINES;
    Panel title = panel_begin(canvas, rect_cut_top(&area, !needs_every_line));
    panel_heading(&title, "%s with the output there", measure(designer));

    Layout layout;
    outputs_layout(ranking, designer->place, &layout);
    Board board;
    board_init(&board, &layout);
    board.hide_outputs = true;
    board.cursor = ranking->places[designer->place].cell;
    for (int i = 0; i < ranking->count; i++) {
        const OutputPlace *place = &ranking->places[i];
        Tile *tile = &board.tiles[place->cell];
        if (place->rank == 0) {
            *tile = (Tile){.surface = ROLE_FAULT, .text = "✗"};
        } else {
            tile->surface = role_heat(high > low ? (place->merit.first - low) / (high - low) : 0);
            snprintf(tile->text, sizeof tile->text, "%.2f", place->merit.first);
        }
    }
    board_draw(&board, &designer->board_frame, canvas, area);
}

void places_draw_list(const Designer *designer, Canvas *canvas, Rect area) {
    const OutputRanking *ranking = &designer->places;
    const int ranked = count_ranked(ranking);
    const bool wide = area.width >= WIDE_LIST;
    Panel panel = panel_begin(canvas, area);
    panel_heading(&panel, "Places for the output");
    Rect line = panel_line(&panel);
    canvas_text(canvas, line.x, line.y, ROLE_LABEL,
                wide ? " Rank  Cell   E[RD]   Cost  Proved" : " Rank  Cell   E[RD]   Cost");
    const int shown = min_int(panel.rest.height, ranked);
    const int first = clamp_int(designer->place - shown / 2, 0, ranked - shown);
    for (int i = first; i < first + shown; i++) {
        const OutputPlace *place = &ranking->places[i];
        const bool selected = i == designer->place;
        const Role role = selected ? ROLE_SELECTED : ROLE_PLAIN;
        line = panel_line(&panel);
        canvas_fill(canvas, line, ' ', role);
        canvas_printf(canvas, line.x, line.y, role, "%s%4d %5s %7.2f %6.1f%*s",
                      selected ? "▸" : " ", place->rank,
                      cell_name(&ranking->start, place->cell).text, place->figures.erd,
                      place->figures.cost, wide ? 8 : 0,
                      !wide           ? ""
                      : place->proved ? "yes"
                                      : "no");
    }
}

void places_move(Designer *designer, int steps) {
    designer->place = clamp_int(designer->place + steps, 0, count_ranked(&designer->places) - 1);
}

void places_click(Designer *designer, int x, int y) {
    const OutputRanking *ranking = &designer->places;
    const Cell cell = board_frame_cell_at(&designer->board_frame, &ranking->start, x, y);
    for (int i = count_ranked(ranking) - 1; i >= 0; i--) {
        designer->place = ranking->places[i].cell == cell ? i : designer->place;
    }
}

void places_export(Designer *designer) {
    const OutputRanking *ranking = &designer->places;
    double values[MAX_CELLS];
    for (Cell cell = 0; cell < layout_cell_count(&ranking->start); cell++) {
        values[cell] = NAN;
    }
    for (int i = count_ranked(ranking) - 1; i >= 0; i--) {
        values[ranking->places[i].cell] = ranking->places[i].merit.first;
    }
    char subtitle[128];
    snprintf(subtitle, sizeof subtitle, "Each cell as the output. %s",
             question_text(&designer->request.question).text);
    const PictureHeatMap map = {
        .values = values, .unit = measure(designer), .decimals = 2, .missing = "no answer"};
    export_heat_map(designer->screen,
                    (Caption){"-outputs.png", document_title(designer->screen->document), subtitle},
                    &ranking->start, &map);
}
