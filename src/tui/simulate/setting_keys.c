/* The keys and dialogs that change how the warehouse is run. */
#include "config.h"

#include <stdio.h>

#include "tui/dialog/menu.h"
#include "tui/dialog/prompt.h"
#include "tui/simulate/simulate_view.h"

typedef enum { WIP, ESCORTS, FAILURE, REPAIR, CAPACITY, TRIP, SECONDS, FIELD_COUNT } Field;

static const struct {
    Key key;
    const char *label;
    const char *text;
    int low;
    int high;
} FIELDS[FIELD_COUNT] = {
    [WIP] = {'w', "WIP", "How many loads are requested at once.", 1, MAX_CELLS},
    [ESCORTS] = {'e', "Escorts per row", "How many cells of each row are left empty.", 1, MAX_SIDE},
    [FAILURE] = {'f', "Steps between failures",
                 "How long a cell's east-west drive works, on average. 0 turns failures off.", 0,
                 SIM_MAX_STEPS},
    [REPAIR] = {'r', "Steps to repair", "How long a repair takes, on average.", 1, SIM_MAX_DELAY},
    [CAPACITY] = {'c', "Return conveyor's capacity",
                  "How many sacrificed loads may be on their way back at once. 0 is no limit.", 0,
                  MAX_CELLS},
    [TRIP] = {'t', "Steps on the return conveyor", "How long a sacrificed load takes to get back.",
              1, SIM_MAX_DELAY},
    [SECONDS] = {'d', "Seconds a step", "How long a step takes, for the hourly figures.", 0, 3600},
};

typedef struct {
    char text[32];
} Value;

/* NULL for SECONDS, which is no whole number. */
static int *whole_field(SimSettings *settings, Field field) {
    switch (field) {
    case WIP:
        return &settings->wip;
    case ESCORTS:
        return &settings->escorts_per_row;
    case FAILURE:
        return &settings->failure_steps;
    case REPAIR:
        return &settings->repair_steps;
    case CAPACITY:
        return &settings->return_capacity;
    case TRIP:
        return &settings->return_steps;
    default:
        return NULL;
    }
}

static Value value_of(SimSettings settings, Field field) {
    const int *whole = whole_field(&settings, field);
    Value value;
    snprintf(value.text, sizeof value.text, "%.10g", whole ? *whole : settings.step_seconds);
    return value;
}

static Status accept_value(Screen *screen, void *context, const char *text, Error *error) {
    (void)screen;
    SimView *view = context;
    const Field field = (Field)view->asked_field;
    SimSettings wanted = view->wanted;
    int *whole = whole_field(&wanted, field);
    Status status =
        whole ? parse_int(text, FIELDS[field].low, FIELDS[field].high, whole, error)
              : parse_number(text, 0.001, FIELDS[field].high, &wanted.step_seconds, error);
    if (status == STATUS_OK && (field == WIP || field == ESCORTS)) {
        /* On a plain grid, so that only the number is judged. */
        Layout plain;
        layout_init(&plain, view->live.layout.cols, view->live.layout.rows);
        SimSettings trial = view->live.settings;
        trial.wip = 1;
        *whole_field(&trial, field) = *whole_field(&wanted, field);
        status = sim_check(&plain, &trial, error);
    }
    if (status == STATUS_OK) {
        view->wanted = wanted;
    }
    return status;
}

static void ask_value(Screen *screen, void *context, int field) {
    SimView *view = context;
    view->asked_field = field;
    prompt_open(screen, (Prompt){.title = FIELDS[field].label,
                                 .text = FIELDS[field].text,
                                 .offer = value_of(view->live.settings, (Field)field).text,
                                 .accept = accept_value,
                                 .context = view});
}

static void open_menu(SimView *view) {
    MenuItem items[FIELD_COUNT];
    Value values[FIELD_COUNT];
    for (Field field = 0; field < FIELD_COUNT; field++) {
        values[field] = value_of(view->live.settings, field);
        const int *whole = whole_field(&view->live.settings, field);
        items[field] = (MenuItem){FIELDS[field].key, FIELDS[field].label,
                                  whole && *whole == 0 ? "off" : values[field].text};
    }
    menu_open(view->screen, (Menu){.title = "Settings",
                                   .items = items,
                                   .count = FIELD_COUNT,
                                   .selected = FAILURE,
                                   .choose = ask_value,
                                   .context = view});
}

static void switch_controller(SimView *view) {
    static const char *const meanings[CONTROLLER_COUNT] = {
        [CONTROLLER_SACRIFICE] = "the paper's, reconstructed; it ejects loads that cannot slide",
        [CONTROLLER_LOSSLESS] = "it never ejects a load that nobody asked for",
    };
    const ControllerKind next = (view->wanted.controller + 1) % CONTROLLER_COUNT;
    view->wanted.controller = next;
    screen_say(view->screen, "%s: %s.", CONTROLLER_CHOICES.names[next], meanings[next]);
}

typedef enum { FEWER, MORE, ASK_WIP, CONTROLLER, ASK_ESCORTS, MENU } SettingAction;

static const Action ACTIONS[] = {
    {FEWER, {'-'}, "WIP", "keep one load fewer requested"},
    {MORE, {'+', '='}, "WIP", "keep one load more requested"},
    {ASK_WIP, {'w'}, NULL, "type the WIP"},
    {CONTROLLER, {'c'}, "controller", "switch between sacrifice and lossless"},
    {ASK_ESCORTS, {'e'}, NULL, "type the escorts per row"},
    {MENU, {'m'}, NULL, "set failures, the return conveyor and step time"},
};

static void handle(void *target, int id) {
    SimView *view = target;
    const Live *live = &view->live;
    switch ((SettingAction)id) {
    case FEWER:
    case MORE:
        view->wanted.wip = clamp_int(live->settings.wip + (id == MORE ? 1 : -1), 1,
                                     sim_load_count(&live->layout, &live->settings));
        break;
    case ASK_WIP:
    case ASK_ESCORTS:
        ask_value(view->screen, view, id == ASK_WIP ? WIP : ESCORTS);
        break;
    case CONTROLLER:
        switch_controller(view);
        break;
    case MENU:
        open_menu(view);
        break;
    }
}

const Keymap SIM_SETTING_KEYS = {"Settings", ACTIONS, COUNT_OF(ACTIONS), handle};
