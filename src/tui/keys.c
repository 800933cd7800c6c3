#include "config.h"

#include "tui/keys.h"

#include <assert.h>
#include <stdio.h>
#include <string.h>

#include "upbs/base/macros.h"

static const struct {
    Key key;
    const char *name;
} NAMES[] = {
    {' ', "Space"},
    {PRESS_TAB, "Tab"},
    {PRESS_ENTER, "Enter"},
    {PRESS_ESCAPE, "Esc"},
    {PRESS_LEFT, "Left"},
    {PRESS_RIGHT, "Right"},
    {PRESS_UP, "Up"},
    {PRESS_DOWN, "Down"},
    {PRESS_HOME, "Home"},
    {PRESS_END, "End"},
    {PRESS_PAGE_UP, "PgUp"},
    {PRESS_PAGE_DOWN, "PgDn"},
    {PRESS_DELETE, "Del"},
    {PRESS_BACK_TAB, "Shift-Tab"},
    {PRESS_SHIFT_LEFT, "Shift-Left"},
    {PRESS_SHIFT_RIGHT, "Shift-Right"},
    {PRESS_SHIFT_UP, "Shift-Up"},
    {PRESS_SHIFT_DOWN, "Shift-Down"},
    {PRESS_F1, "F1"},
    {PRESS_BACKSPACE, "Backspace"},
};

void keys_add(LiveKeys *live, const Keymap *keymap, void *target) {
    assert(live->count < MAX_LIVE_KEYMAPS);
    live->bindings[live->count++] = (Binding){keymap, target};
}

static bool action_has_key(const Action *action, Key key) {
    for (int i = 0; i < KEYS_PER_ACTION && action->keys[i]; i++) {
        if (action->keys[i] == key) {
            return true;
        }
    }
    return false;
}

const Action *keys_find(const LiveKeys *live, Key key, Binding *binding) {
    for (int b = 0; b < live->count; b++) {
        const Keymap *keymap = live->bindings[b].keymap;
        for (int i = 0; i < keymap->count; i++) {
            if (!action_has_key(&keymap->actions[i], key)) {
                continue;
            }
            if (binding) {
                *binding = live->bindings[b];
            }
            return &keymap->actions[i];
        }
    }
    return NULL;
}

KeyName key_name(Key key) {
    KeyName name;
    for (int i = 0; i < COUNT_OF(NAMES); i++) {
        if (NAMES[i].key == key) {
            snprintf(name.text, sizeof name.text, "%s", NAMES[i].name);
            return name;
        }
    }
    const bool is_control = key < ' ';
    snprintf(name.text, sizeof name.text, "%s%c", is_control ? "Ctrl-" : "",
             is_control ? key - 1 + 'A' : key);
    return name;
}

KeyName keys_describe(const LiveKeys *live, const Action *action) {
    KeyName names = {""};
    for (int i = 0; i < KEYS_PER_ACTION && action->keys[i]; i++) {
        if (!live || keys_find(live, action->keys[i], NULL) == action) {
            const size_t used = strlen(names.text);
            snprintf(names.text + used, sizeof names.text - used, "%s%.12s", used ? " " : "",
                     key_name(action->keys[i]).text);
        }
    }
    return names;
}

bool key_is_text(Key key) {
    return key >= ' ' && key < PRESS_LEFT && (key < PRESS_BACKSPACE || key >= 0xA0);
}
