#include "config.h"

#include "tui/grid/legend.h"

#include <string.h>

enum { SWATCH_WIDTH = 3, GAP = 2 };

typedef struct {
    const char *sign;
    const char *meaning;
    Role role;
    bool is_shown;
} LegendLineEntry;

static int entry_width(const Canvas *canvas, const LegendLineEntry *entry) {
    const int sign =
        role_is_surface(entry->role) ? SWATCH_WIDTH : canvas_text_width(canvas, entry->sign);
    return entry->is_shown ? sign + 1 + (int)strlen(entry->meaning) + GAP : 0;
}

void legend_draw_line(const Board *board, const BoardFrame *frame, bool has_faults, Canvas *canvas,
                      Rect line) {
    const bool has_words = frame->tile.width >= SWATCH_WIDTH;
    const char *output_word = board->has_inputs ? "OUT" : "I/O";
    /* Where the line is short, those in front give way: they are the easiest to guess. */
    LegendLineEntry entries[] = {
        {"", "load", ROLE_LOAD, !has_faults},
        {"!", "fault", ROLE_FAULT, has_faults},
        {"R", "request", ROLE_REQUESTED, true},
        {"○", "escort", ROLE_ESCORT, true},
        {has_words ? output_word : "O", "output", ROLE_OUTPUT, true},
        {has_words ? "IN" : "I", "input", ROLE_INPUT, board->has_inputs},
        {"×", "demand", ROLE_DEMAND, layout_has_demand(board->layout) && !frame->is_overview},
    };
    int width = -GAP;
    for (int i = 0; i < COUNT_OF(entries); i++) {
        width += entry_width(canvas, &entries[i]);
    }
    for (int i = 0; i < COUNT_OF(entries) && width > line.width; i++) {
        if (entries[i].role != ROLE_FAULT) {
            width -= entry_width(canvas, &entries[i]);
            entries[i].is_shown = false;
        }
    }
    int x = line.x + (line.width - width + 1) / 2;
    for (const LegendLineEntry *entry = entries; entry < entries + COUNT_OF(entries); entry++) {
        if (entry->is_shown && role_is_surface(entry->role)) {
            x = board_draw_key(canvas, x, line.y, entry->role, entry->sign, entry->meaning);
        } else if (entry->is_shown) {
            x = canvas_text(canvas, x, line.y, entry->role, entry->sign);
            x = canvas_text(canvas, x + 1, line.y, ROLE_PLAIN, entry->meaning) + GAP;
        }
    }
}
