#include "config.h"

#include "tui/grid/legend.h"

#include <string.h>

enum { SWATCH_WIDTH = 3, GAP = 2 };

typedef struct {
    Role role;
    const char *sign;
    const char *meaning;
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
    /* Where the line is short, those in front give way: they are the easiest to guess. */
    LegendLineEntry entries[] = {
        {ROLE_LOAD, "", "load", !has_faults},
        {ROLE_FAULT, "!", "fault", has_faults},
        {ROLE_REQUESTED, "R", "request", true},
        {ROLE_ESCORT, "○", "escort", true},
        {ROLE_OUTPUT,
         !has_words          ? "O"
         : board->has_inputs ? "OUT"
                             : "I/O",
         "output", true},
        {ROLE_INPUT, has_words ? "IN" : "I", "input", board->has_inputs},
        {ROLE_DEMAND, "×", "demand", layout_has_demand(board->layout) && !frame->is_overview},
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
