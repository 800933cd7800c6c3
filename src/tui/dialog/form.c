#include "config.h"

#include "tui/dialog/form.h"

#include <stdlib.h>

#include "tui/dialog/menu.h"
#include "tui/dialog/prompt.h"
#include "upbs/base/alloc.h"

enum { MAX_ITEMS = 48 };

typedef struct {
    const Form *form;
    const Setting *setting;
} FormItem;

/* What the open dialog is about. There is never more than one. */
static struct {
    void *target;
    FormItem asked;
    const Form *const *forms;
    FormItem items[MAX_ITEMS];
} shown;

/* The caller frees it. */
static void *read_record(const Form *form, void *target) {
    void *record = alloc_array(1, form->table->record_size);
    form->read(target, record);
    return record;
}

Status form_set(const Form *form, void *target, const Setting *setting, const char *text,
                Error *error) {
    void *record = read_record(form, target);
    Status status = setting_parse(setting, text, record, error);
    if (status == STATUS_OK) {
        status = form->write(target, setting, record, error);
    }
    free(record);
    return status;
}

void form_describe(const Form *form, void *target, const Setting *setting, Buffer *text) {
    void *record = read_record(form, target);
    setting_format(setting, record, text);
    if (setting->unit && !(setting->unset && setting_is_zero(setting, record))) {
        buffer_printf(text, " %s", setting->unit);
    }
    free(record);
}

/* Returns the new choice, or -1 if the setting has none or was refused. */
static int cycle(Screen *screen, FormItem item, void *target) {
    void *record = read_record(item.form, target);
    Error error;
    int choice = setting_cycle(item.setting, record) ? setting_choice(item.setting, record) : -1;
    if (choice >= 0 && item.form->write(target, item.setting, record, &error) != STATUS_OK) {
        screen_warn(screen, "%s", error.text);
        choice = -1;
    }
    free(record);
    return choice;
}

void form_cycle(Screen *screen, const Form *form, void *target, const char *name) {
    const Setting *setting = settings_find(form->table, name);
    const int choice = cycle(screen, (FormItem){form, setting}, target);
    if (choice >= 0 && setting->meanings) {
        screen_say(screen, "%s %s: %s.", setting->label, setting->choices->names[choice],
                   setting->meanings[choice]);
    } else if (choice >= 0) {
        screen_say(screen, "%s: %s.", setting->label,
                   setting->choices ? setting->choices->names[choice]
                   : choice         ? "yes"
                                    : "no");
    }
}

static Status accept_text(Screen *screen, void *context, const char *text, Error *error) {
    (void)screen;
    (void)context;
    return form_set(shown.asked.form, shown.target, shown.asked.setting, text, error);
}

static void accept_choice(Screen *screen, void *context, int index) {
    Error error;
    if (accept_text(screen, context, shown.asked.setting->choices->names[index], &error) !=
        STATUS_OK) {
        screen_warn(screen, "%s", error.text);
    }
}

/* The first letter of `name` that no item has yet. */
static Key free_letter(const char *name, const MenuItem *items, int count) {
    for (; *name; name++) {
        bool is_taken = false;
        for (int i = 0; i < count; i++) {
            is_taken = is_taken || items[i].key == (Key)*name;
        }
        if (!is_taken) {
            return (Key)*name;
        }
    }
    return PRESS_NONE;
}

static void ask_choice(Screen *screen, const Setting *setting, const void *record) {
    MenuItem items[MAX_ITEMS];
    for (int i = 0; i < setting->choices->count; i++) {
        const char *name = setting->choices->names[i];
        items[i] = (MenuItem){free_letter(name, items, i), name,
                              setting->meanings ? setting->meanings[i] : NULL};
    }
    menu_open(screen, (Menu){.title = setting->label,
                             .items = items,
                             .count = setting->choices->count,
                             .selected = setting_choice(setting, record),
                             .choose = accept_choice});
}

static void ask_text(Screen *screen, const Setting *setting, const void *record) {
    Buffer help = {0};
    Buffer offer = {0};
    buffer_printf(&help, "%s.", setting->help);
    capitalize(help.data);
    const bool is_unset = setting->unset && setting_is_zero(setting, record);
    if (setting->unset && !is_unset) {
        buffer_printf(&help, " 0 goes back to \"%s\".", setting->unset);
    }
    if (!is_unset) {
        setting_format(setting, record, &offer);
    }
    prompt_open(screen, (Prompt){.title = setting->label,
                                 .text = help.data,
                                 .offer = offer.data,
                                 .accept = accept_text});
    buffer_free(&help);
    buffer_free(&offer);
}

void form_ask(Screen *screen, const Form *form, void *target, const char *name) {
    const Setting *setting = settings_find(form->table, name);
    if (setting->type == &SETTING_SWITCH) {
        form_cycle(screen, form, target, name);
        return;
    }
    shown.target = target;
    shown.asked = (FormItem){form, setting};
    void *record = read_record(form, target);
    (setting->choices ? ask_choice : ask_text)(screen, setting, record);
    free(record);
}

static void open_menu(Screen *screen, const Setting *selected);

static void return_to_menu(Screen *screen) {
    open_menu(screen, shown.asked.setting);
}

static void choose(Screen *screen, void *context, int index) {
    (void)context;
    const FormItem item = shown.items[index];
    if (item.setting->choices || item.setting->type == &SETTING_SWITCH) {
        cycle(screen, item, shown.target);
        open_menu(screen, item.setting);
    } else {
        form_ask(screen, item.form, shown.target, item.setting->name);
        screen_after_dialog(screen, return_to_menu);
    }
}

static void open_menu(Screen *screen, const Setting *selected) {
    MenuItem items[MAX_ITEMS];
    Buffer values[MAX_ITEMS] = {0};
    Menu menu = {.title = "Settings", .choose = choose, .holds_settings = true};
    for (const Form *const *form = shown.forms; *form; form++) {
        for (int i = 0; i < (*form)->table->count && menu.count < MAX_ITEMS; i++) {
            const Setting *setting = &(*form)->table->rows[i];
            if (!(*form)->lists || (*form)->lists(shown.target, setting)) {
                const int at = menu.count++;
                form_describe(*form, shown.target, setting, &values[at]);
                items[at] = (MenuItem){(Key)setting->key, setting->label, values[at].data};
                shown.items[at] = (FormItem){*form, setting};
                menu.selected = setting == selected ? at : menu.selected;
            }
        }
    }
    menu.items = items;
    menu_open(screen, menu);
    for (int i = 0; i < menu.count; i++) {
        buffer_free(&values[i]);
    }
}

void form_open(Screen *screen, const Form *const *forms, void *target) {
    shown.target = target;
    shown.forms = forms;
    open_menu(screen, NULL);
}
