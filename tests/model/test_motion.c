/* Load numbers, events, durations, and a plan replayed for showing. */
#include "config.h"

#include "support/fixtures.h"
#include "support/test.h"
#include "upbs/app/playback.h"
#include "upbs/model/motion.h"

/* A run takes 2.2 s east-west, with its pop-ups, and 1.2 s north-south. */
static const Timing TIMING = {{0.8, 0.6}, 0.5, 0.3, POPUP_EAST_WEST};

static void assert_event(FloorEvent event, FloorEventKind kind, Cell from, Cell cell, int load) {
    assert_int_equal(event.kind, kind);
    assert_int_equal(event.from, from);
    assert_int_equal(event.cell, cell);
    assert_int_equal(event.load, load);
}

TEST(loads_keep_their_numbers_and_an_illegal_step_tells_of_nothing) {
    const Scenario scenario = fixture_scenario("3x2", "1:2", "1:1", "3:2");
    static Motion motion;
    motion_begin(&motion, &scenario);
    assert_int_equal(motion.event_count, 5);
    assert_event(motion.events[4], FLOOR_PLACE, 5, 5, 5);
    motion.event_count = 0;
    const Step step = {&(Run){0, 2}, 1};
    assert_int_equal(motion_slide(&motion, &scenario.layout, scenario.rules, step, NULL),
                     STATUS_OK);
    assert_int_equal(motion_slide(&motion, &scenario.layout, scenario.rules, step, NULL),
                     STATUS_NO);
    motion_add(&motion, FLOOR_ENTER, 2, 0);
    assert_int_equal(motion.event_count, 3);
    assert_event(motion.events[0], FLOOR_MOVE, 1, 0, 1);
    assert_event(motion.events[1], FLOOR_MOVE, 2, 1, 2);
    assert_event(motion.events[2], FLOOR_ENTER, 2, 2, 6);
    motion_free(&motion);
}

TEST(an_input_row_conveys_only_north_south_even_above_the_largest_floor) {
    static Layout layout;
    static Motion motion;
    layout_init(&layout, MAX_SIDE, MAX_SIDE);
    motion_clear(&motion, &layout, true);
    const Cell input = MAX_POSITION_CELLS - 1;
    motion_add(&motion, FLOOR_ENTER, input, 0);
    Error error;
    motion_slide(&motion, &layout, (Rules){0}, (Step){&(Run){input - 1, input}, 1}, &error);
    assert_contains(error.text, "63,65 moves only north-south");
    const Step south = {&(Run){input - MAX_SIDE, input}, 1};
    assert_int_equal(motion_slide(&motion, &layout, (Rules){0}, south, NULL), STATUS_OK);
    assert_int_equal(motion.load[input - MAX_SIDE], 1);
    motion_free(&motion);
}

/* Both axes at once, a wait, and north-south alone, which retrieves the load. */
static Plan timed_plan(Scenario *scenario) {
    *scenario = fixture_scenario("3x3", "1:1", "1:2 2:3", "1:3");
    scenario->start[0] = CONTENT_ESCORT;
    scenario->rules.parallel = true;
    scenario->timing = TIMING;
    Plan plan = {0};
    plan_add_step(&plan, (Run[]){{3, 6}, {7, 8}}, 2);
    plan_add_step(&plan, NULL, 0);
    plan_add_step(&plan, &(Run){0, 3}, 1);
    return plan;
}

TEST(a_step_takes_as_long_as_its_slowest_run_and_a_wait_as_the_quicker_axis) {
    Scenario scenario;
    Plan plan = timed_plan(&scenario);
    Score score;
    assert_int_equal(plan_verify(&scenario, &plan, &score, NULL), STATUS_OK);
    assert_int_equal(score.milliseconds, 2200 + 1200 + 1200);
    scenario.timing = (Timing){0};
    plan_verify(&scenario, &plan, &score, NULL);
    assert_int_equal(score.milliseconds, 0);
    plan_free(&plan);
}

TEST(a_replay_has_the_routes_and_stops_at_an_illegal_step) {
    Scenario scenario;
    Plan plan = timed_plan(&scenario);
    plan_add_step(&plan, &(Run){3, 0}, 1);
    static PlanReplay replay;
    Error error;
    assert_int_equal(replay_read(&replay, &scenario, &plan, &error), STATUS_NO);
    assert_contains(error.text, "step 4: 1,1 is unusable");
    assert_true(replay.legal_steps == 3 && replay.retrieved == 1 && replay.leg_count == 2);
    const Leg last = replay.legs[1];
    assert_true(last.step == 2 && last.to == 0 && last.direction == SOUTH && last.label == 'R');
    replay_seek(&replay, 3);
    assert_int_equal(replay.before.content[3], CONTENT_REQUESTED);
    assert_int_equal(replay.arrival.content[0], CONTENT_PARKED);
    assert_int_equal(replay.position.content[0], CONTENT_LEAVING);
    replay_free(&replay);
    plan_free(&plan);
}

TEST(playback_in_real_time_gives_each_step_its_seconds) {
    Scenario scenario;
    Plan plan = timed_plan(&scenario);
    static Playback playback = {.real_time = true};
    playback_reset(&playback, &scenario);
    playback_load(&playback, &plan);
    playback_toggle(&playback, 100);
    static const struct {
        double now;
        int step;
    } moments[] = {{102.19, 1}, {102.3, 2}, {103.39, 2}, {103.41, 3}};
    for (int i = 0; i < COUNT_OF(moments); i++) {
        playback_update(&playback, moments[i].now);
        assert_int_equal(playback.step, moments[i].step);
    }
    assert_float_equal(playback_frame(&playback, 104).slid, 0.5, 0.001);
    playback_free(&playback);
    plan_free(&plan);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(loads_keep_their_numbers_and_an_illegal_step_tells_of_nothing),
        cmocka_unit_test(an_input_row_conveys_only_north_south_even_above_the_largest_floor),
        cmocka_unit_test(a_step_takes_as_long_as_its_slowest_run_and_a_wait_as_the_quicker_axis),
        cmocka_unit_test(a_replay_has_the_routes_and_stops_at_an_illegal_step),
        cmocka_unit_test(playback_in_real_time_gives_each_step_its_seconds),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
