#include "config.h"

#include "tui/dialog/help.h"

#include "tui/dialog/box.h"
#include "tui/dialog/finder.h"
#include "tui/screen_keys.h"
#include "upbs/base/alloc.h"

enum { MAX_HELP_LINES = 160, KEYS_WIDTH = 13, COLUMN_WIDTH = 66, COLUMN_GAP = 2 };

/* A heading has no keys; a blank line has no text either. */
typedef struct {
    KeyName keys;
    const char *text;
} HelpLine;

typedef struct {
    Screen *screen;
    HelpLine lines[MAX_HELP_LINES];
    int count;
    List scroll; /* its selection is the top line */
} HelpState;

static void add_line(HelpState *self, KeyName keys, const char *text) {
    if (self->count < MAX_HELP_LINES) {
        self->lines[self->count++] = (HelpLine){keys, text};
    }
}

static void draw_line(const HelpLine *line, Panel *panel) {
    if (line->text && !line->keys.text[0]) {
        panel_heading(panel, "%s", line->text);
        return;
    }
    const Rect row = panel_line(panel);
    if (line->text) {
        const int end = canvas_text(panel->canvas, row.x + 1, row.y, ROLE_KEY, line->keys.text);
        const int x = max_int(end + 1, row.x + 1 + KEYS_WIDTH);
        canvas_text_within(panel->canvas, x, row.y, row.x + row.width - x, ROLE_PLAIN, line->text);
    }
}

static void draw(void *state, Canvas *canvas, Rect area) {
    HelpState *self = state;
    const int both = 2 * COLUMN_WIDTH + COLUMN_GAP;
    const int columns =
        box_inner_width(area, both) == both && self->count + 4 > area.height ? 2 : 1;
    const int rows = (self->count + columns - 1) / columns;
    Rect inside =
        box_draw(canvas, area, columns > 1 ? both : COLUMN_WIDTH, rows,
                 (BoxWords){rows + 2 > area.height
                                ? "Keys (Down and PgDn show more, and : finds one by name)"
                                : "Keys",
                            NULL, "close"})
            .rest;
    const int top = clamp_int(self->scroll.selected, 0, rows - inside.height);
    self->scroll.selected = self->scroll.first = top;
    list_fit(&self->scroll, rows, canvas, inside);
    for (int column = 0; column < columns; column++) {
        Panel panel = panel_begin(canvas, rect_cut_left(&inside, COLUMN_WIDTH));
        rect_cut_left(&inside, COLUMN_GAP);
        for (int i = column * rows + top; i < self->count && panel.rest.height > 0; i++) {
            draw_line(&self->lines[i], &panel);
        }
    }
}

static bool handle(void *state, Event event) {
    HelpState *self = state;
    const Key key = event.kind == EVENT_KEY ? event.key : PRESS_NONE;
    event.key = key == 'j'   ? PRESS_DOWN
                : key == 'k' ? PRESS_UP
                : key == ' ' ? PRESS_PAGE_DOWN
                             : key;
    if (key == FINDER_KEY) {
        finder_open(self->screen);
    }
    return list_handle(&self->scroll, self->count, event) || key == 'q' || key == '?' ||
           key == PRESS_F1;
}

void help_open(Screen *screen) {
    HelpState *self = alloc_array(1, sizeof *self);
    self->screen = screen;
    LiveKeys live;
    screen_live_keys(screen, &live);
    for (int b = 0; b < live.count; b++) {
        const Keymap *keymap = live.bindings[b].keymap;
        if (b > 0) {
            add_line(self, (KeyName){""}, NULL);
        }
        add_line(self, (KeyName){""}, keymap->title);
        for (int i = 0; i < keymap->count; i++) {
            const KeyName keys = keys_describe(&live, &keymap->actions[i]);
            if (keys.text[0]) {
                add_line(self, keys, keymap->actions[i].help);
            }
        }
    }
    screen_open_dialog(screen, (Dialog){self, draw, handle, NULL});
}
