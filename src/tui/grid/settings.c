#include "config.h"

#include "tui/grid/settings.h"

#include "tui/forms.h"
#include "upbs/model/floor_settings.h"
#include "upbs/solve/settings.h"

static void read_scenario(void *bench, void *record) {
    *(Scenario *)record = *workbench_scenario(bench);
}

static Status write_scenario(void *target, const Setting *setting, const void *record,
                             Error *error) {
    (void)error;
    const Workbench *bench = target;
    forms_edit_floor(bench->screen, bench->document, setting, record);
    return STATUS_OK;
}

static void read_engine(void *bench, void *record) {
    *(Engine *)record = ((const Workbench *)bench)->engine;
}

static Status write_engine(void *target, const Setting *setting, const void *record, Error *error) {
    (void)setting;
    (void)error;
    Workbench *bench = target;
    bench->engine = *(const Engine *)record;
    workbench_recompute(bench);
    return STATUS_OK;
}

static void read_escorts_at(void *bench, void *record) {
    *(EscortsAt *)record = ((const Workbench *)bench)->analysis.escorts_at;
}

static Status write_escorts_at(void *target, const Setting *setting, const void *record,
                               Error *error) {
    (void)setting;
    (void)error;
    Analysis *analysis = &((Workbench *)target)->analysis;
    analysis->escorts_at = *(const EscortsAt *)record;
    analysis_clear(analysis);
    return STATUS_OK;
}

static Status parse_size(const Setting *setting, const char *text, void *record, Error *error) {
    (void)setting;
    Layout size;
    const Status status = layout_parse_size(text, &size, error);
    if (status == STATUS_OK) {
        scenario_resize(record, size.cols, size.rows);
    }
    return status;
}

static void format_size(const Setting *setting, const void *record, Buffer *text) {
    const Layout *layout = setting_value(setting, record);
    buffer_printf(text, "%dx%d", layout->cols, layout->rows);
}

static Status write_size(void *target, const Setting *setting, const void *record, Error *error) {
    Scenario edited = *(const Scenario *)record;
    if (layout_count_outputs(&edited.layout) == 0) {
        scenario_set_axis(&edited, 0, AXIS_BOTH);
        edited.layout.output[0] = true;
        screen_say(((Workbench *)target)->screen,
                   "The output was cut off, so 1,1 is the output now.");
    }
    return write_scenario(target, setting, &edited, error);
}

static const SettingType SIZE_TYPE = {"COLSxROWS", parse_size, format_size};
static const Setting SIZE = {
    "size",
    "Size",
    'z',
    &SIZE_TYPE,
    SETTING_FIELD(Scenario, layout),
    .help = "columns by rows, up to 64x64. Cells come and go in the east and the north"};
static const SettingTable SIZE_SETTINGS = {&SIZE, 1, sizeof(Scenario)};

static const Form FLOOR_FORM = {&FLOOR_SETTINGS, read_scenario, write_scenario, NULL};
static const Form ENGINE_FORM = {&ENGINE_SETTINGS, read_engine, write_engine, NULL};
static const Form ESCORTS_AT_FORM = {&ESCORTS_AT_SETTINGS, read_escorts_at, write_escorts_at, NULL};
static const Form SIZE_FORM = {&SIZE_SETTINGS, read_scenario, write_size, NULL};

/* The Grid view's state begins with its Workbench. */
const Form *const GRID_FORMS[] = {&FLOOR_FORM, &ENGINE_FORM, &ESCORTS_AT_FORM, &SIZE_FORM, NULL};

void settings_open(Workbench *bench) {
    form_open(bench->screen, GRID_FORMS, bench);
}

void settings_cycle_rule(Workbench *bench) {
    form_cycle(bench->screen, &FLOOR_FORM, bench, "moves");
}

void settings_ask_cost_ratio(Workbench *bench) {
    form_ask(bench->screen, &FLOOR_FORM, bench, "cost-ratio");
}

void settings_ask_size(Workbench *bench) {
    form_ask(bench->screen, &SIZE_FORM, bench, "size");
}
