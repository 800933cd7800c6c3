/* The keys and dialogs that change how the warehouse is run. */
#include "config.h"

#include <string.h>

#include "tui/forms.h"
#include "tui/simulate/simulate_view.h"

/* What the user chose, with the two counts as the grid has cut them down. */
static void read_settings(void *target, void *record) {
    const SimView *view = target;
    SimSettings *settings = record;
    *settings = view->wanted;
    settings->wip = view->live.settings.wip;
    settings->escorts_per_row = view->live.settings.escorts_per_row;
}

static Status write_settings(void *target, const Setting *setting, const void *record,
                             Error *error) {
    SimView *view = target;
    const void *value = setting_value(setting, record);

    /* On a plain grid, so that only the one value is judged. */
    Layout plain;
    layout_init(&plain, max_int(view->live.layout.cols, 2), view->live.layout.rows);
    SimSettings trial = *(const SimSettings *)record;
    trial.wip = 1;
    memcpy(setting_field(setting, &trial), value, setting->size);
    const Status status = sim_check(&plain, &trial, error);
    if (status == STATUS_OK) {
        memcpy(setting_field(setting, &view->wanted), value, setting->size);
    }
    return status;
}

static bool has_effect(void *target, const Setting *setting) {
    return !setting->no_effect || !setting->no_effect(&((const SimView *)target)->wanted);
}

static const Form FORM = {&SIM_SETTINGS, read_settings, write_settings, has_effect};

const Form *const SIMULATE_FORMS[] = {&FORM, NULL};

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
        form_ask(view->screen, &FORM, view, id == ASK_WIP ? "wip" : "escorts-per-row");
        break;
    case CONTROLLER:
        form_cycle(view->screen, &FORM, view, "controller");
        break;
    case MENU:
        form_open(view->screen, SIMULATE_FORMS, view);
        break;
    }
}

const Keymap SIM_SETTING_KEYS = {"Settings", ACTIONS, COUNT_OF(ACTIONS), handle};
