/* How the floor runs while the Design view designs for lead times: its keys and its settings. */
#ifndef UPBS_TUI_DESIGN_OPERATION_H
#define UPBS_TUI_DESIGN_OPERATION_H

#include "tui/design/designer.h"
#include "tui/dialog/form.h"

/* Their target is the Designer. */
extern const Keymap DESIGN_OPERATION_KEYS;
extern const Form DESIGN_OPERATION_FORM;
extern const Form DESIGN_ORDERS_FORM;

/* Gives a request that turns to lead times an escort and a rate, where it has none. */
void design_operation_complete(DesignRequest *request);

#endif
