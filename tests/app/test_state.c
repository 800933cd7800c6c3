/* History, playback, challenges and the copy of unsaved edits. */
#include "config.h"

#include <math.h>
#include <stdlib.h>

#include "support/fixtures.h"
#include "support/shell.h"
#include "support/test.h"
#include "upbs/app/challenge.h"
#include "upbs/app/playback.h"
#include "upbs/app/recovery.h"
#include "upbs/solve/planner.h"

static Scenario random_scenario(Rng *rng) {
    const int cols = 2 + rng_below(rng, 6);
    const Layout layout = fixture_random_layout(rng, cols, 2 + rng_below(rng, 6), 40);
    Scenario scenario = fixture_random_scenario(rng, &layout, 2, 2);
    scenario.rules = (Rules){(MoveRule)rng_below(rng, 3), rng_below(rng, 2), AFTER_STAY};
    scenario.cost_ratio = rng_unit(rng);
    scenario.timing =
        (Timing){{rng_unit(rng), rng_unit(rng)}, rng_unit(rng), 0.3, POPUP_NORTH_SOUTH};
    scenario.pricing = (Pricing){rng_below(rng, 5000), "EUR"};
    scenario.layout.input[rng_below(rng, cols)] = true;
    layout_set_demand(&scenario.layout, rng_below(rng, cols), rng_below(rng, MAX_DEMAND + 1));
    return scenario;
}

TEST(history_agrees_with_a_list_of_whole_copies) {
    enum { EDITS = 400 };
    Rng rng = rng_stream(7, 0);
    Scenario *copies = calloc(EDITS + 1, sizeof *copies);
    Document document = {0};
    int present = 0;
    int last = 0;
    copies[0] = random_scenario(&rng);
    document_start(&document, &copies[0], "test");
    for (int i = 0; i < EDITS; i++) {
        const int choice = rng_below(&rng, 3);
        if (choice == 0) {
            copies[last = ++present] = random_scenario(&rng);
            assert_true(document_edit(&document, &copies[present]));
        } else if (choice == 1) {
            assert_int_equal(document_undo(&document), present > 0);
            present -= present > 0;
        } else {
            assert_int_equal(document_redo(&document), present < last);
            present += present < last;
        }
        assert_true(scenario_equal(&document.file.scenario, &copies[present]));
        assert_int_equal(document_is_modified(&document), present > 0);
    }
    document_free(&document);
    free(copies);
}

TEST(playback_agrees_with_a_replay_from_the_start) {
    const Scenario scenario = fixture_scenario("5x4", "1:1", "1:1 3:1", "5:4 2:3");
    Solution solution = {0};
    assert_int_equal(planner_solve(&scenario, &(PlanOptions){0}, NULL, &solution, NULL), STATUS_OK);
    Playback playback = {0};
    playback_reset(&playback, &scenario);
    playback_go(&playback, 3, 0); /* asked for before the plan has come */
    playback_load(&playback, &solution.plan);
    assert_int_equal(playback.replay.position.step, 3);
    Rng rng = rng_stream(3, 0);
    for (int i = 0; i < 200; i++) {
        playback_go(&playback, playback.step + rng_below(&rng, 7) - 3, i);
        Position expected;
        plan_replay(&scenario, &solution.plan, playback.step, &expected, NULL);
        assert_memory_equal(playback.replay.position.content, expected.content,
                            sizeof expected.content);
        assert_int_equal(playback_frame(&playback, i + 0.1).sliding.count, playback.heading != 0);
        assert_true(isinf(playback_update(&playback, i + 0.9)));
    }
    playback_free(&playback);
    solution_free(&solution);
}

TEST(playback_never_takes_an_illegal_step) {
    const Scenario scenario = fixture_scenario("3x3", "1:1", "1:1", "3:3");
    Plan plan = {0};
    plan_add_step(&plan, &(Run){0, 2}, 1);
    plan_add_step(&plan, &(Run){0, 1}, 1);
    Playback playback = {0};
    playback_reset(&playback, &scenario);
    playback_load(&playback, &plan);
    assert_int_equal(playback.plan.step_count, 1);
    playback_free(&playback);
    plan_free(&plan);
}

TEST(every_challenge_has_a_plan_and_never_changes) {
    uint64_t digest = 0;
    for (int number = 1; number <= 60; number++) {
        Scenario scenario;
        challenge_make(number, &scenario);
        Solution solution = {0};
        assert_int_equal(planner_solve(&scenario, &(PlanOptions){0}, NULL, &solution, NULL),
                         STATUS_OK);
        assert_true(solution.optimal && solution.score.makespan > 1);
        solution_free(&solution);
        for (Cell cell = 0; cell < layout_cell_count(&scenario.layout); cell++) {
            digest =
                rng_mix(digest + scenario.layout.axis[cell] + UINT64_C(8) * scenario.start[cell]);
        }
    }
    assert_int_equal(digest, 0xdc43f06ab7eba494U);
}

TEST(a_running_program_keeps_its_copy_to_itself) {
    setenv("XDG_STATE_HOME", shell_scratch(), 1);
    shell_write("gone.csv", "name,Mine\nB,B\nBEO,B\n");
    Document document = {0};
    assert_int_equal(document_open(&document, "gone.csv", NULL), STATUS_OK);
    const Scenario edited = fixture_scenario("3x3", "1:1", "1:1", "3:3");
    document_edit(&document, &edited);
    Recovery own = {0};
    Recovery other = {0};
    assert_int_equal(recovery_keep(&own, &document, NULL), STATUS_OK);
    assert_false(recovery_claim(&other));
    recovery_release(&own);

    shell_run("rm gone.csv");
    Document restored = {0};
    assert_true(recovery_claim(&other));
    assert_int_equal(recovery_restore(&other, &restored, NULL), STATUS_OK);
    assert_true(scenario_equal(&restored.file.scenario, &edited));
    assert_true(document_is_modified(&restored));
    assert_string_equal(document_title(&restored), "Mine");
    recovery_discard(&other);
    assert_false(recovery_claim(&other));
    document_free(&document);
    document_free(&restored);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(history_agrees_with_a_list_of_whole_copies),
        cmocka_unit_test(playback_agrees_with_a_replay_from_the_start),
        cmocka_unit_test(playback_never_takes_an_illegal_step),
        cmocka_unit_test(every_challenge_has_a_plan_and_never_changes),
        cmocka_unit_test(a_running_program_keeps_its_copy_to_itself),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
