#include "config.h"

#include "tui/dialog/menu.h"

#include <stdio.h>
#include <stdlib.h>

#include "tui/dialog/box.h"
#include "upbs/base/alloc.h"

enum { LEAST_WIDTH = 44, ITEM_INDENT = 5 };

typedef struct {
    Key key;
    char label[120];
    char detail[120];
} Entry;

typedef struct {
    Screen *screen;
    Menu menu;
    char title[80];
    char text[600];
    Entry *entries;
    List list;
} MenuState;

static void draw_entry(const Entry *entry, bool selected, Canvas *canvas, Rect line) {
    const Role role = selected ? ROLE_SELECTED : ROLE_PLAIN;
    canvas_fill(canvas, line, ' ', role);
    canvas_put(canvas, line.x, line.y, selected ? U'›' : ' ', role);
    if (entry->key) {
        canvas_mark_text(canvas, line.x + 2, line.y, ROLE_KEY, key_name(entry->key).text);
    }
    const int end = canvas_text_within(canvas, line.x + ITEM_INDENT, line.y,
                                       line.width - ITEM_INDENT, role, entry->label);
    const int x = line.x + line.width - 1 - canvas_text_width(canvas, entry->detail);
    if (x > end) {
        canvas_mark_text(canvas, x, line.y, ROLE_LABEL, entry->detail);
    }
}

static void draw(void *state, Canvas *canvas, Rect area) {
    MenuState *self = state;
    int width = LEAST_WIDTH;
    for (int i = 0; i < self->menu.count; i++) {
        width = max_int(width, ITEM_INDENT + canvas_text_width(canvas, self->entries[i].label) +
                                   canvas_text_width(canvas, self->entries[i].detail) + 4);
    }
    width = box_inner_width(area, width);
    const int text_rows = self->text[0] ? panel_measure(canvas, width, self->text) + 1 : 0;
    Panel panel = box_draw(canvas, area, width, text_rows + self->menu.count,
                           self->menu.holds_settings ? (BoxWords){self->title, "change", "close"}
                                                     : (BoxWords){self->title, "choose", "cancel"});
    Panel above =
        panel_begin(canvas, rect_cut_top(&panel.rest, min_int(text_rows, area.height / 2)));
    panel_text(&above, ROLE_PLAIN, "%s", self->text);
    list_fit(&self->list, self->menu.count, canvas, panel.rest);
    for (int i = self->list.first; i < self->menu.count && panel.rest.height > 0; i++) {
        draw_entry(&self->entries[i], i == self->list.selected, canvas, panel_line(&panel));
    }
}

static bool handle(void *state, Event event) {
    MenuState *self = state;
    int chosen = list_handle(&self->list, self->menu.count, event) ? self->list.selected : -1;
    for (int i = 0; i < self->menu.count && event.kind == EVENT_KEY; i++) {
        chosen = self->entries[i].key == event.key ? i : chosen;
    }
    if (chosen >= 0) {
        self->menu.choose(self->screen, self->menu.context, chosen);
    }
    return chosen >= 0;
}

static void release(void *state) {
    free(((MenuState *)state)->entries);
}

void menu_open(Screen *screen, Menu menu) {
    MenuState *self = alloc_array(1, sizeof *self);
    self->screen = screen;
    self->menu = menu;
    self->list.selected = menu.selected;
    snprintf(self->title, sizeof self->title, "%s", menu.title);
    snprintf(self->text, sizeof self->text, "%s", menu.text ? menu.text : "");
    self->entries = alloc_array((size_t)menu.count, sizeof *self->entries);
    for (int i = 0; i < menu.count; i++) {
        Entry *entry = &self->entries[i];
        const MenuItem item = menu.items[i];
        entry->key = item.key;
        snprintf(entry->label, sizeof entry->label, "%s", item.label);
        snprintf(entry->detail, sizeof entry->detail, "%s", item.detail ? item.detail : "");
    }
    screen_open_dialog(screen, (Dialog){self, draw, handle, release});
}
