#include "config.h"

#include "tui/forms.h"

#include "upbs/model/floor_settings.h"

static void read_floor(void *screen, void *record) {
    *(Scenario *)record = *screen_scenario(screen);
}

static Status write_floor(void *screen, const Setting *setting, const void *record, Error *error) {
    (void)setting;
    (void)error;
    document_edit(((const Screen *)screen)->document, record);
    return STATUS_OK;
}

void forms_open_floor(Screen *screen) {
    static const Form form = {&FLOOR_SETTINGS, read_floor, write_floor, NULL};
    static const Form *const forms[] = {&form, NULL};
    form_open(screen, forms, screen);
}
