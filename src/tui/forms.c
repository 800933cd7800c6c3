#include "config.h"

#include "tui/forms.h"

#include "upbs/model/floor_settings.h"

static void read_floor(void *screen, void *record) {
    *(Scenario *)record = *screen_scenario(screen);
}

void forms_edit_floor(Screen *screen, Document *document, const Setting *setting,
                      const Scenario *edited) {
    const char *reason =
        setting->no_effect && !setting_is_zero(setting, edited) ? setting->no_effect(edited) : NULL;
    if (reason) {
        screen_say(screen, "%s has no effect yet: %s.", setting->label, reason);
    }
    document_edit(document, edited);
}

static Status write_floor(void *target, const Setting *setting, const void *record, Error *error) {
    (void)error;
    Screen *screen = target;
    forms_edit_floor(screen, screen->document, setting, record);
    return STATUS_OK;
}

void forms_open_floor(Screen *screen) {
    static const Form form = {&FLOOR_SETTINGS, read_floor, write_floor, NULL};
    static const Form *const forms[] = {&form, NULL};
    form_open(screen, forms, screen);
}
