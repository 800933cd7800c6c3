/* The keys and dialogs that change how the floor is run. */
#include "config.h"

#include <math.h>
#include <string.h>

#include "tui/dialog/picker.h"
#include "tui/forms.h"
#include "tui/simulate/simulate_view.h"

/* The run borrows the orders, so it ends before they change. */
static void end_run_of_orders(SimView *view) {
    if (view->live.settings.orders) {
        live_close(&view->live);
        view->live.settings.orders = NULL;
        view->live.trouble.text[0] = '\0';
    }
}

void sim_view_set_demand(SimView *view, const SimSettings *settings) {
    if (settings->controller == CONTROLLER_CENTRAL) {
        sim_choose(&view->choices, "rate", settings);
        screen_share_rate(view->screen, settings->rate, &view->rate_revision);
    }
    if (settings->controller != CONTROLLER_CENTRAL || settings->rate.count == 0) {
        sim_choose(&view->choices, "wip", settings);
    }
    end_run_of_orders(view);
    order_source_close(&view->orders);
}

static void read_settings(void *target, void *record) {
    *(SimSettings *)record = ((const SimView *)target)->live.settings;
}

/* Refuses only what is the setting's own fault, and not the floor's. */
static Status check(const Live *live, const Setting *setting, const SimSettings *settings,
                    Error *error) {
    if (settings->controller != live->settings.controller) {
        return STATUS_OK;
    }
    if (live_is_central(live)) {
        return live->operation &&
                       operation_check(&live->scenario, settings, NULL, error) == STATUS_INVALID
                   ? STATUS_INVALID
                   : STATUS_OK;
    }
    Layout plain;
    layout_init(&plain, max_int(live->scenario.layout.cols, 2), live->scenario.layout.rows);
    SimSettings trial = *settings;
    trial.wip = strcmp(setting->name, "wip") == 0 ? trial.wip : 1;
    return sim_check(&plain, &trial, error);
}

static Status write_settings(void *target, const Setting *setting, const void *record,
                             Error *error) {
    SimView *view = target;
    SimSettings settings = *(const SimSettings *)record;
    const bool is_wip = strcmp(setting->name, "wip") == 0;
    const bool is_demand = is_wip || strcmp(setting->name, "rate") == 0;
    if (is_wip) {
        settings.rate = (Rate){0};
    }
    settings.orders = is_demand ? NULL : settings.orders;
    const Status status = check(&view->live, setting, &settings, error);
    if (status == STATUS_OK) {
        sim_choose(&view->choices, setting->name, &settings);
        if (is_demand) {
            sim_view_set_demand(view, &settings);
        }
        sim_view_follow_changes(view);
    }
    return status;
}

static bool has_effect(void *target, const Setting *setting) {
    return !setting->no_effect || !setting->no_effect(&((const SimView *)target)->live.settings);
}

static void read_order_options(void *target, void *record) {
    *(OrdersOptions *)record = ((const SimView *)target)->orders.options;
}

static Status write_order_options(void *target, const Setting *setting, const void *record,
                                  Error *error) {
    (void)setting;
    (void)error;
    SimView *view = target;
    view->orders.options = *(const OrdersOptions *)record;
    if (view->orders.reading) {
        end_run_of_orders(view);
        order_source_read(&view->orders, view->screen->jobs);
    }
    return STATUS_OK;
}

static bool has_orders(void *target, const Setting *setting) {
    (void)setting;
    return ((const SimView *)target)->orders.reading != NULL;
}

static const Form RUN_FORM = {&SIM_SETTINGS, read_settings, write_settings, has_effect};
static const Form ORDERS_FORM = {&ORDERS_SETTINGS, read_order_options, write_order_options,
                                 has_orders};

const Form *const SIMULATE_FORMS[] = {&ORDERS_FORM, &RUN_FORM, NULL};

static Status accept_orders(Screen *screen, void *context, const char *path, Error *error) {
    SimView *view = context;
    if (strcmp(path, "-") == 0) {
        return error_set(error, STATUS_INVALID, "the keyboard has no orders; name a file");
    }
    end_run_of_orders(view);
    order_source_close(&view->orders);
    buffer_printf(&view->orders.path, "%s", path);
    order_source_read(&view->orders, screen->jobs);
    sim_choose(&view->choices, "controller", &(SimSettings){.controller = CONTROLLER_CENTRAL});
    return STATUS_OK;
}

/* The next round number up or down: ten of them to a power of ten. */
static double next_rate(double rate, int way) {
    static const double rounds[] = {0.8, 1, 1.2, 1.5, 2, 2.5, 3, 4, 5, 6, 8, 10, 12};
    const double power = pow(10, floor(log10(rate)));
    int i = way > 0 ? 0 : COUNT_OF(rounds) - 1;
    while (way * (rounds[i] * power - rate) <= 1e-6 * rate) {
        i += way;
    }
    return fmax(1e-6, fmin(rounds[i] * power, 1e6));
}

static void change_demand(SimView *view, int way) {
    const Live *live = &view->live;
    SimSettings settings = live->settings;
    if (settings.orders) {
        screen_say(view->screen, "The orders set the demand; a goes back to a rate.");
        return;
    }
    if (live_is_central(live) && settings.rate.count > 0) {
        settings.rate.count = next_rate(settings.rate.count, way);
    } else {
        settings.wip = max_int(settings.wip + way, !live_is_central(live));
    }
    if (check(live, settings_find(&SIM_SETTINGS, "wip"), &settings, NULL) == STATUS_OK) {
        sim_view_set_demand(view, &settings);
    }
}

typedef enum {
    FEWER,
    MORE,
    ASK_RATE,
    ASK_WIP,
    BY_HAND,
    ORDERS,
    CONTROLLER,
    ASK_ESCORTS,
    MENU,
    FLOOR_MENU
} SettingAction;

static const Action ACTIONS[] = {
    {FEWER, {'-'}, "demand", "lower the rate of requests, or the WIP"},
    {MORE, {'+', '='}, "demand", "raise it"},
    {ASK_RATE, {'a'}, NULL, "type the rate at which requests arrive"},
    {ASK_WIP, {'w'}, NULL, "type a WIP: how many loads stay requested"},
    {BY_HAND, {'0'}, NULL, "have no requests but your own"},
    {ORDERS, {'L'}, NULL, "load an orders file and replay it"},
    {CONTROLLER, {'c'}, "controller", "cycle central, sacrifice and lossless"},
    {ASK_ESCORTS, {'e'}, NULL, "type the number of escorts"},
    {MENU, {'m'}, NULL, "set the dwell, the effort, failures and more"},
    {FLOOR_MENU, {'M'}, NULL, "set the floor's move rule, speed and price"},
};

static void handle(void *target, int id) {
    SimView *view = target;
    const bool central = live_is_central(&view->live);
    if (!central && (id == ASK_RATE || id == BY_HAND)) {
        screen_warn(view->screen, "The paper's warehouse runs at a WIP; c changes the controller");
        return;
    }
    switch ((SettingAction)id) {
    case FEWER:
    case MORE:
        change_demand(view, id == MORE ? 1 : -1);
        break;
    case ASK_RATE:
    case ASK_WIP:
        form_ask(view->screen, &RUN_FORM, view, id == ASK_WIP ? "wip" : "rate");
        break;
    case BY_HAND:
        sim_view_set_demand(view, &(SimSettings){.controller = CONTROLLER_CENTRAL});
        break;
    case ORDERS:
        picker_open(view->screen, (Picker){"Replay an orders file", ".csv .tsv .txt",
                                           .accept = accept_orders, .context = view});
        break;
    case CONTROLLER:
        form_cycle(view->screen, &RUN_FORM, view, "controller");
        break;
    case ASK_ESCORTS:
        form_ask(view->screen, &RUN_FORM, view, central ? "escort-count" : "escorts-per-row");
        break;
    case MENU:
        form_open(view->screen, SIMULATE_FORMS, view);
        break;
    case FLOOR_MENU:
        forms_open_floor(view->screen);
        break;
    }
}

const Keymap SIM_SETTING_KEYS = {"Settings", ACTIONS, COUNT_OF(ACTIONS), handle};
