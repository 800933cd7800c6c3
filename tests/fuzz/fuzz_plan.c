/* Any bytes are refused with a place, or give a legal plan that saves and reads back. */
#include "config.h"

#include "fuzz/fuzz.h"
#include "upbs/io/plan_file.h"

/* Roomy, so that many moves are legal. The input's size picks the rules. */
static void make_scenario(size_t size, Scenario *scenario) {
    Layout layout;
    layout_parse_grid("XHBB/BBVB/BBBB", &layout, NULL);
    scenario_init(scenario, &layout);
    scenario->start[0] = scenario->start[7] = scenario->start[11] = CONTENT_ESCORT;
    scenario->start[2] = scenario->start[5] = CONTENT_REQUESTED;
    scenario->rules = (Rules){(MoveRule)(size % 3), size % 4 != 0, (After)(size / 3 % 3)};
}

static void check_round_trip(const Scenario *scenario, const Plan *plan) {
    Buffer text = {0};
    plan_file_format(scenario, plan, &text);
    Plan back = {0};
    Error error;
    fuzz_require(plan_file_parse("saved", text.data, text.length, scenario, &back, &error) ==
                     STATUS_OK,
                 error.text);
    fuzz_require(back.step_count == plan->step_count && back.run_count == plan->run_count,
                 "the steps come back");
    for (int i = 0; i < plan->run_count; i++) {
        fuzz_require(back.runs[i].escort == plan->runs[i].escort &&
                         back.runs[i].last == plan->runs[i].last,
                     "the runs come back");
    }
    plan_free(&back);
    buffer_free(&text);
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size) {
    Scenario scenario;
    make_scenario(size, &scenario);
    Plan plan = {0};
    Error error;
    if (plan_file_parse(FUZZ_ORIGIN, data, size, &scenario, &plan, &error) == STATUS_OK) {
        Position end;
        fuzz_require(plan_replay(&scenario, &plan, plan.step_count, &end, NULL) == STATUS_OK,
                     "a plan that was read is legal");
        check_round_trip(&scenario, &plan);
        plan_free(&plan);
    } else {
        fuzz_require_place(&error);
        fuzz_require_no_controls(error.text, false);
    }
    return 0;
}
