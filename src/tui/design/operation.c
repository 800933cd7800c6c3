#include "config.h"

#include "tui/design/operation.h"

#include <string.h>

#include "tui/dialog/picker.h"
#include "upbs/sim/capacity.h"

void design_operation_complete(DesignRequest *request) {
    SimSettings *operation = &request->operation;
    if (operation_escort_count(&request->scenario, operation) == 0) {
        operation->escort_count = request->escort_count;
    }
    if (operation->rate.count == 0) {
        Scenario plain = request->scenario;
        layout_baseline(&request->scenario.layout, &plain.layout);
        operation->rate = capacity_easy_rate(&plain, operation);
    }
}

/* The jobs have their own copies of the orders. */
static void forget_orders(Designer *designer) {
    designer_set_orders(designer, NULL);
    designer_reset(designer);
}

static void read_operation(void *target, void *record) {
    *(SimSettings *)record = ((const Designer *)target)->request.operation;
}

static Status write_operation(void *target, const Setting *setting, const void *record,
                              Error *error) {
    Designer *designer = target;
    SimSettings operation = *(const SimSettings *)record;
    const bool is_wip = strcmp(setting->name, "wip") == 0;
    const bool ends_orders = is_wip || strcmp(setting->name, "rate") == 0;
    operation.controller = CONTROLLER_CENTRAL;
    if (is_wip) {
        operation.rate = (Rate){0};
    }
    SimSettings trial = operation;
    trial.orders = ends_orders ? NULL : trial.orders;
    if (operation_check(&designer->request.scenario, &trial, NULL, error) == STATUS_INVALID &&
        operation_check(&designer->request.scenario, &designer->request.operation, NULL, NULL) !=
            STATUS_INVALID) {
        return STATUS_INVALID;
    }
    designer->request.operation = operation;
    if (ends_orders) {
        screen_share_rate(designer->screen, operation.rate, &designer->rate_revision);
        forget_orders(designer);
        order_source_close(&designer->orders);
    }
    designer_reset(designer);
    return STATUS_OK;
}

static bool lists_operation(void *target, const Setting *setting) {
    const DesignRequest *request = &((const Designer *)target)->request;
    return request->measure == MEASURE_LEAD_TIME && setting->choices != &CONTROLLER_CHOICES &&
           (!setting->no_effect || !setting->no_effect(&request->operation));
}

static void read_order_options(void *target, void *record) {
    *(OrdersOptions *)record = ((const Designer *)target)->orders.options;
}

static Status write_order_options(void *target, const Setting *setting, const void *record,
                                  Error *error) {
    (void)setting;
    (void)error;
    Designer *designer = target;
    designer->orders.options = *(const OrdersOptions *)record;
    if (designer->orders.reading) {
        forget_orders(designer);
        order_source_read(&designer->orders, designer->screen->jobs);
    }
    return STATUS_OK;
}

static bool lists_order_options(void *target, const Setting *setting) {
    (void)setting;
    const Designer *designer = target;
    return designer->request.measure == MEASURE_LEAD_TIME && designer->orders.reading;
}

const Form DESIGN_OPERATION_FORM = {&SIM_SETTINGS, read_operation, write_operation,
                                    lists_operation};
const Form DESIGN_ORDERS_FORM = {&ORDERS_SETTINGS, read_order_options, write_order_options,
                                 lists_order_options};

static Status accept_orders(Screen *screen, void *context, const char *path, Error *error) {
    Designer *designer = context;
    if (strcmp(path, "-") == 0) {
        return error_set(error, STATUS_INVALID, "the keyboard has no orders; name a file");
    }
    forget_orders(designer);
    order_source_close(&designer->orders);
    buffer_printf(&designer->orders.path, "%s", path);
    order_source_read(&designer->orders, screen->jobs);
    return STATUS_OK;
}

typedef enum { ASK_RATE, ASK_ORDERS, RANK_INPUTS } OperationAction;

static const Action ACTIONS[] = {
    {ASK_RATE, {'a'}, "rate", "type the rate at which requests arrive"},
    {ASK_ORDERS, {'L'}, NULL, "load an orders file and design for it"},
    {RANK_INPUTS, {'i'}, NULL, "rank the places for the input, or go back"},
};

static void handle(void *target, int id) {
    Designer *designer = target;
    switch ((OperationAction)id) {
    case ASK_RATE:
        form_ask(designer->screen, &DESIGN_OPERATION_FORM, designer, "rate");
        break;
    case ASK_ORDERS:
        picker_open(designer->screen, (Picker){"Design for an orders file", ".csv .tsv .txt",
                                               .accept = accept_orders, .context = designer});
        break;
    case RANK_INPUTS:
        designer_toggle_places(designer, PLACE_INPUT);
        break;
    }
}

const Keymap DESIGN_OPERATION_KEYS = {"Design for lead time", ACTIONS, COUNT_OF(ACTIONS), handle};
