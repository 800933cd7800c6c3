#include "config.h"

#include "io/picture/legend.h"

#include <assert.h>
#include <math.h>

#include "io/picture/lettering.h"

static const Lettering STYLE = {.size = 8.5, .colour = INK_TEXT};
static const double SYMBOL_SIDE = 14;
static const double ROW_PITCH = 18;
static const double TEXT_GAP = 5;
static const double ENTRY_GAP = 13;
static const double MAX_TEXT_WIDTH = 220;

void legend_add(Legend *legend, LegendEntry entry) {
    assert(legend->count < LEGEND_MAX_ENTRIES);
    legend->entries[legend->count++] = entry;
}

Area legend_draw(Pen *pen, const Legend *legend, Point corner, double width) {
    Area taken = {corner.x, corner.y, 0, 0};
    Point next = {0, 0};
    for (int i = 0; i < legend->count; i++) {
        const LegendEntry *entry = &legend->entries[i];
        const double symbol_width = entry->wide ? 2 * SYMBOL_SIDE : SYMBOL_SIDE;
        const double entry_width =
            symbol_width + TEXT_GAP + fmin(lettering_width(STYLE, entry->text), MAX_TEXT_WIDTH);
        if (i > 0 && next.x + entry_width > width) {
            next = (Point){0, next.y + ROW_PITCH};
        }
        if (pen) {
            const Area area = {corner.x + next.x, corner.y + next.y, symbol_width, SYMBOL_SIDE};
            entry->symbol(pen, area, entry->variant);
            lettering_paragraph(pen, STYLE, (Point){area.x + symbol_width + TEXT_GAP, area.y + 1.5},
                                MAX_TEXT_WIDTH, 1, entry->text);
        }
        taken.width = fmax(taken.width, next.x + entry_width);
        taken.height = next.y + SYMBOL_SIDE;
        next.x += entry_width + ENTRY_GAP;
    }
    return taken;
}
