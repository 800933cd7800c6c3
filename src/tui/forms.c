#include "config.h"

#include "tui/forms.h"

#include "upbs/model/floor_settings.h"

static void read_floor(void *screen, void *record) {
    *(Scenario *)record = *screen_scenario(screen);
}

bool forms_edit_cells(Screen *screen, Document *document, const Scenario *edited) {
    if (layout_count_outputs(&edited->layout) == 0) {
        screen_warn(screen, "%s. Add another with `o` first.",
                    layout_count_outputs(&document->file.scenario.layout) == 1
                        ? "This is the only output"
                        : "These are the only outputs");
        return false;
    }
    document_edit(document, edited);
    return true;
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
