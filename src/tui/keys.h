/* Actions, each declared once. The keyboard, the key bar, the help screen and --keys all read
 * these tables, and a test holds the manual to them. */
#ifndef UPBS_TUI_KEYS_H
#define UPBS_TUI_KEYS_H

#include <stdbool.h>

#include "tui/event.h"

enum { KEYS_PER_ACTION = 3, MAX_LIVE_KEYMAPS = 20 };

typedef struct {
    int id; /* from the keymap's own enum */
    Key keys[KEYS_PER_ACTION];
    const char *bar;  /* a word for the key bar, or NULL. Neighbours with one word share it. */
    const char *help; /* up to 50 columns */
} Action;

typedef struct {
    const char *title;
    const Action *actions;
    int count;
    void (*handle)(void *target, int id);
} Keymap;

typedef struct {
    const Keymap *keymap;
    void *target;
} Binding;

/* The keymaps in force. Where two have a key, the earlier wins. */
typedef struct {
    Binding bindings[MAX_LIVE_KEYMAPS];
    int count;
} LiveKeys;

typedef struct {
    char text[40];
} KeyName;

void keys_add(LiveKeys *live, const Keymap *keymap, void *target);

/* The action that `key` runs now, or NULL. `binding` may be NULL. */
const Action *keys_find(const LiveKeys *live, Key key, Binding *binding);

KeyName key_name(Key key);

/* The action's keys with spaces between, less those that `live` gives to another action.
 * `live` may be NULL. */
KeyName keys_describe(const LiveKeys *live, const Action *action);

/* Whether the key types a character. */
bool key_is_text(Key key);

#endif
