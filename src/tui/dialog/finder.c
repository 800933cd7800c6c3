#include "config.h"

#include "tui/dialog/finder.h"

#include <ctype.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "tui/dialog/box.h"
#include "tui/forms.h"
#include "tui/screen_keys.h"
#include "upbs/base/alloc.h"

enum { FINDER_WIDTH = 74, LIST_ROWS = 12, KEYS_WIDTH = 12, VIEW_WIDTH = 9 };

/* What a typed word is worth, by where it is found. */
enum {
    IN_CONTEXT = 1,
    INSIDE_A_WORD = 2,
    STARTS_A_WORD = 4,
    STARTS_THE_NAME = 6,
    IN_THIS_VIEW = 3
};

/* An action, or else a setting. */
typedef struct {
    ViewId view;
    const Keymap *keymap;
    const Action *action;
    const Form *form;
    const Setting *setting;
    KeyName keys;
    char name[120];
    char context[240]; /* further words to find it by */
    const char *value; /* typed after the setting's name, or NULL */
    int order;
    int score; /* 0 if it does not match */
} FinderEntry;

typedef struct {
    Screen *screen;
    Field field;
    FinderEntry *entries; /* those that match come first */
    int count;
    int capacity;
    int matches;
    List list;
} FinderState;

static FinderEntry *add_entry(FinderState *self, ViewId view) {
    self->entries =
        alloc_reserve(self->entries, &self->capacity, self->count + 1, sizeof(FinderEntry));
    self->entries[self->count] = (FinderEntry){.view = view, .order = self->count};
    return &self->entries[self->count++];
}

static bool has_action(const FinderState *self, const Action *action) {
    for (int i = 0; i < self->count; i++) {
        if (self->entries[i].action == action) {
            return true;
        }
    }
    return false;
}

/* `live` may be NULL. An action that several views share is listed for the first. */
static void add_actions(FinderState *self, ViewId view, const Keymap *keymap,
                        const LiveKeys *live) {
    for (int i = 0; i < keymap->count; i++) {
        const Action *action = &keymap->actions[i];
        if (action->keys[0] != FINDER_KEY && !has_action(self, action)) {
            FinderEntry *entry = add_entry(self, view);
            entry->keymap = keymap;
            entry->action = action;
            entry->keys = keys_describe(live, action);
            snprintf(entry->name, sizeof entry->name, "%s", action->help);
            snprintf(entry->context, sizeof entry->context, "%s %s %s", keymap->title,
                     action->bar ? action->bar : "",
                     keymap == &SCREEN_KEYS ? "" : screen_view(view)->name);
        }
    }
}

/* A view that has not been opened has no values yet, and opening it would set it to work. */
static void add_setting(FinderState *self, ViewId view, const Form *form, const Setting *setting) {
    void *state = self->screen->views[view];
    FinderEntry *entry = add_entry(self, view);
    entry->form = form;
    entry->setting = setting;
    Buffer value = {0};
    if (state) {
        buffer_printf(&value, ": ");
        form_describe(form, state, setting, &value);
    }
    snprintf(entry->name, sizeof entry->name, "%s%s", setting->label, buffer_text(&value));
    buffer_clear(&value);
    setting_placeholder(setting, &value);
    snprintf(entry->context, sizeof entry->context, "%s %s setting %s %s", setting->name,
             buffer_text(&value), screen_view(view)->name, setting->help);
    buffer_free(&value);
    if (setting->key && screen_view(view)->settings_key) {
        snprintf(entry->keys.text, sizeof entry->keys.text, "%.12s, %.12s",
                 key_name(screen_view(view)->settings_key).text, key_name(setting->key).text);
    }
}

static void add_view(FinderState *self, ViewId id) {
    const View *view = screen_view(id);
    LiveKeys live = {0};
    if (self->screen->views[id]) {
        view->keys(self->screen->views[id], &live);
    }
    keys_add(&live, &SCREEN_KEYS, self->screen);
    for (int i = 0; i < live.count; i++) {
        add_actions(self, id, live.bindings[i].keymap, &live);
    }
    for (int i = 0; !self->screen->views[id] && i < MAX_VIEW_KEYMAPS && view->keymaps[i]; i++) {
        add_actions(self, id, view->keymaps[i], NULL);
    }
    for (const Form *const *form = forms_of(id); *form; form++) {
        for (int i = 0; i < (*form)->table->count; i++) {
            add_setting(self, id, *form, &(*form)->table->rows[i]);
        }
    }
}

static int score_word(const FinderEntry *entry, const char *word) {
    int best = strcasestr(entry->context, word) ? IN_CONTEXT : 0;
    for (const char *at = entry->name; (at = strcasestr(at, word)) != NULL; at++) {
        best = max_int(best, at == entry->name                ? STARTS_THE_NAME
                             : isalnum((unsigned char)at[-1]) ? INSIDE_A_WORD
                                                              : STARTS_A_WORD);
    }
    return best;
}

/* Every word must be found. */
static int score_words(const FinderEntry *entry, const char *text) {
    int total = 1;
    for (text += strspn(text, " "); *text; text += strspn(text, " ")) {
        char word[64];
        const size_t length = strcspn(text, " ");
        snprintf(word, sizeof word, "%.*s", (int)length, text);
        const int score = score_word(entry, word);
        if (score == 0) {
            return 0;
        }
        total += score;
        text += length;
    }
    return total;
}

/* What follows the setting's name in `text`, such as "speed 0.5", if that is a value for it. */
static const char *typed_value(const FinderEntry *entry, const char *text) {
    for (const char *space = text; entry->setting && (space = strchr(space, ' ')) != NULL;
         space++) {
        char name[64];
        snprintf(name, sizeof name, "%.*s", (int)(space - text), text);
        if (space[1] && (settings_find(entry->form->table, name) == entry->setting ||
                         strcasecmp(name, entry->setting->label) == 0)) {
            void *record = alloc_array(1, entry->form->table->record_size);
            Error error;
            const Status status = setting_parse(entry->setting, space + 1, record, &error);
            free(record);
            return status == STATUS_OK || isdigit((unsigned char)space[1]) ? space + 1 : NULL;
        }
    }
    return NULL;
}

static int compare_entries(const void *left, const void *right) {
    const FinderEntry *a = left;
    const FinderEntry *b = right;
    return a->score != b->score ? b->score - a->score : a->order - b->order;
}

static void rank(FinderState *self) {
    enum { ABOVE_ANY_WORDS = 100000 };
    const char *text = buffer_text(&self->field.text);
    self->matches = 0;
    for (int i = 0; i < self->count; i++) {
        FinderEntry *entry = &self->entries[i];
        entry->value = typed_value(entry, text);
        entry->score = entry->value ? ABOVE_ANY_WORDS : score_words(entry, text);
        entry->score += entry->score > 0 && entry->view == self->screen->shown ? IN_THIS_VIEW : 0;
        self->matches += entry->score > 0;
    }
    qsort(self->entries, (size_t)self->count, sizeof(FinderEntry), compare_entries);
    self->list.selected = 0;
}

static void draw_entry(const FinderState *self, int index, Canvas *canvas, Rect line) {
    const FinderEntry *entry = &self->entries[index];
    const bool selected = index == self->list.selected;
    const Role role = selected ? ROLE_SELECTED : ROLE_PLAIN;
    canvas_fill(canvas, line, ' ', role);
    canvas_put(canvas, rect_cut_left(&line, 2).x, line.y, selected ? U'›' : ' ', role);
    const Rect keys = rect_cut_left(&line, KEYS_WIDTH);
    const size_t first_keys =
        strlen(entry->keys.text) < KEYS_WIDTH ? KEYS_WIDTH : strcspn(entry->keys.text, " ");
    canvas_printf(canvas, keys.x, line.y, selected ? role : ROLE_KEY, "%.*s", (int)first_keys,
                  entry->keys.text);
    if (entry->view != self->screen->shown) {
        const Rect view = rect_cut_right(&line, VIEW_WIDTH);
        canvas_mark_text(canvas, view.x + 1, line.y, ROLE_LABEL, screen_view(entry->view)->name);
    }
    char words[sizeof entry->name];
    if (entry->value) {
        snprintf(words, sizeof words, "%s: set to %.60s", entry->setting->label, entry->value);
    }
    canvas_text_within(canvas, line.x, line.y, line.width, role,
                       entry->value ? words : entry->name);
}

static void draw(void *state, Canvas *canvas, Rect area) {
    FinderState *self = state;
    Panel panel = box_draw(canvas, area, FINDER_WIDTH, LIST_ROWS + 2,
                           (BoxWords){"Find an action or a setting", "do it", "cancel"});
    const Rect line = panel_line(&panel);
    field_draw(&self->field, canvas, line);
    if (self->field.text.length == 0) {
        canvas_text_within(canvas, line.x + 4, line.y, line.width - 4, ROLE_LABEL,
                           "type a word or two, or a setting and its value: speed 0.5");
    }
    panel_line(&panel);
    if (self->matches == 0) {
        panel_text(&panel, ROLE_PLAIN, "Nothing has those words. Try fewer, or shorter ones.");
    }
    list_fit(&self->list, self->matches, canvas, panel.rest);
    for (int i = self->list.first; i < self->matches && panel.rest.height > 0; i++) {
        draw_entry(self, i, canvas, panel_line(&panel));
    }
}

static void run_action(Screen *screen, const FinderEntry *entry) {
    LiveKeys live;
    screen_live_keys(screen, &live);
    for (int i = 0; i < live.count; i++) {
        if (live.bindings[i].keymap == entry->keymap) {
            entry->keymap->handle(live.bindings[i].target, entry->action->id);
            return;
        }
    }
    screen_warn(screen, "That is not to be had just now: `%s` belongs to \"%s\".", entry->keys.text,
                entry->keymap->title);
}

static void run(Screen *screen, const FinderEntry *entry) {
    void *state = screen_show(screen, entry->view);
    screen_update(screen);
    Error error;
    if (entry->action) {
        run_action(screen, entry);
    } else if (screen_shown_document(screen) != screen->document) {
        screen_warn(screen, "Leave the challenge with `Esc` to change a setting.");
    } else if (!entry->value) {
        form_ask(screen, entry->form, state, entry->setting->name);
    } else if (form_set(entry->form, state, entry->setting, entry->value, &error) != STATUS_OK) {
        screen_warn(screen, "%s: %s", entry->setting->label, error.text);
    } else if (screen->message.length == 0) {
        Buffer value = {0};
        form_describe(entry->form, state, entry->setting, &value);
        screen_say(screen, "%s: %s.", entry->setting->label, buffer_text(&value));
        buffer_free(&value);
    }
}

static bool handle(void *state, Event event) {
    FinderState *self = state;
    if (list_handle(&self->list, self->matches, event)) {
        run(self->screen, &self->entries[self->list.selected]);
        return true;
    }
    if (field_handle(&self->field, event)) {
        rank(self);
    }
    return false;
}

static void release(void *state) {
    FinderState *self = state;
    buffer_free(&self->field.text);
    free(self->entries);
}

void finder_open(Screen *screen) {
    FinderState *self = alloc_array(1, sizeof *self);
    self->screen = screen;
    for (int i = 0; i < VIEW_COUNT; i++) {
        add_view(self, (screen->shown + (unsigned)i) % VIEW_COUNT);
    }
    rank(self);
    screen_open_dialog(screen, (Dialog){self, draw, handle, release});
}
