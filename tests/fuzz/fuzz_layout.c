/* Any bytes are refused with a place, or give a sound layout that saves and reads back. */
#include "config.h"

#include "fuzz/fuzz.h"
#include "upbs/io/layout_file.h"

static void check_sound(const LayoutFile *file) {
    const Scenario *scenario = &file->scenario;
    const Layout *layout = &scenario->layout;
    fuzz_require(layout_count_outputs(layout) > 0, "a layout has an output");
    for (Cell cell = 0; cell < layout_cell_count(layout); cell++) {
        const bool solid = layout->axis[cell] == AXIS_NONE;
        fuzz_require(solid == (scenario->start[cell] == CONTENT_NOTHING) &&
                         !(solid && layout->output[cell]),
                     "exactly the X cells hold nothing");
    }
    fuzz_require_no_controls(buffer_text(&file->name), false);
    fuzz_require_no_controls(buffer_text(&file->notice), false);
    fuzz_require_no_controls(buffer_text(&file->comments), true);
}

static void check_round_trip(const LayoutFile *file) {
    Buffer text = {0};
    layout_file_format(file, &text);
    LayoutFile back = {0};
    Error error;
    fuzz_require(layout_file_parse("saved", text.data, text.length, &back, &error) == STATUS_OK,
                 error.text);
    fuzz_require(scenario_equal(&file->scenario, &back.scenario), "the scenario comes back");
    fuzz_require(strcmp(buffer_text(&file->name), buffer_text(&back.name)) == 0,
                 "the name comes back");
    Buffer again = {0};
    layout_file_format(&back, &again);
    fuzz_require(strcmp(text.data, again.data) == 0, "saving twice changes nothing");
    buffer_free(&again);
    buffer_free(&text);
    layout_file_free(&back);
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size) {
    LayoutFile file = {0};
    Error error;
    if (layout_file_parse(FUZZ_ORIGIN, data, size, &file, &error) == STATUS_OK) {
        check_sound(&file);
        check_round_trip(&file);
        layout_file_free(&file);
    } else {
        fuzz_require_place(&error);
        fuzz_require_no_controls(error.text, false);
    }
    return 0;
}
