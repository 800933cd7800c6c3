/* Each stage of the search on its own, where a later one cannot cover for it. The optimum comes
 * from the exact stage, which test_search_plans holds against a plain search. */
#include "config.h"

#include <stdlib.h>

#include "solve/search/beam.h"
#include "solve/search/bound.h"
#include "solve/search/embody.h"
#include "solve/search/exact.h"
#include "solve/search/passage.h"
#include "solve/search/serial.h"
#include "support/fixtures.h"
#include "support/test.h"

#ifndef CASES
#define CASES 1 /* times the usual number */
#endif

static const PlanOptions OPTIONS = {0};

static Scenario random_scenario(Rng *rng, int side, int escorts, int loads) {
    const Layout layout = fixture_random_layout(
        rng, 3 + rng_below(rng, side - 2), 3 + rng_below(rng, side - 2), 8 * rng_below(rng, 4));
    Scenario scenario = fixture_random_scenario(rng, &layout, escorts, loads);
    scenario.rules.moves = (MoveRule)rng_below(rng, 3);
    scenario.rules.parallel = rng_below(rng, 2);
    scenario.rules.after = (After)rng_below(rng, 3);
    scenario.objective = (Objective)rng_below(rng, 3);
    return scenario;
}

/* COST_NONE if there is no plan. */
static Cost optimum_of(const Scenario *scenario) {
    Quest *quest = quest_new(scenario, &OPTIONS, NULL);
    assert_int_equal(exact_search(quest), STAGE_DONE);
    assert_true(quest->settled);
    const Cost cost = quest->cost;
    quest_free(quest);
    return cost;
}

static int ghost_bound(Quest *quest, Cell load) {
    GhostSearch ghosts = ghost_search_new(quest, load, quest->memory_cap);
    ghost_search_deepen(&ghosts, FAR);
    const int least = ghosts.least;
    ghost_search_free(&ghosts);
    return least;
}

TEST(no_bound_passes_the_optimum) {
    Rng rng = rng_stream(3, 0);
    for (int i = 0; i < 150 * CASES; i++) {
        const Scenario scenario = random_scenario(&rng, 4, 1 + i % 2, 2 + (i % 8 == 0));
        const Cost optimum = optimum_of(&scenario);
        Quest *quest = quest_new(&scenario, &OPTIONS, NULL);
        if (optimum != COST_NONE) {
            assert_int_equal(passage_find_trapped(quest), NO_CELL);
            int least[MAX_CELLS];
            for (int load = 0; load < quest->load_count; load++) {
                least[load] = ghost_bound(quest, quest->loads[load]);
                assert_true(least[load] <= cost_first(optimum));
            }
            const bool by_moves = scenario.objective == OBJECTIVE_MOVES;
            const Pieces pieces = {quest->loads, quest->load_count, quest->escorts,
                                   quest->escort_count};
            assert_true(bound_cost(quest, pieces, by_moves ? NULL : least) <= optimum);
            assert_true(bound_moves(quest) <= (by_moves ? cost_first : cost_second)(optimum));
        }
        quest_free(quest);
    }
}

/* Climbs from the ghosts' bound to the first target that can be embodied. */
static void embody_best(Quest *quest, int optimum) {
    GhostSearch ghosts = ghost_search_new(quest, quest->loads[0], quest->memory_cap);
    ghost_search_deepen(&ghosts, FAR);
    assert_true(ghosts.least <= optimum);
    for (int target = ghosts.least; target <= optimum; target++) {
        quest->work_limit = quest->work + (1 << 17);
        const StageEnd end = embody_search(&ghosts, target, 64);
        assert_true(quest->best.lower_bound <= optimum);
        if (end == STAGE_DONE && quest_overlaps(quest)) {
            assert_int_equal(quest->cost != COST_NONE, target == optimum);
        }
    }
    ghost_search_free(&ghosts);
}

TEST(ghosts_bound_one_load_and_nearly_always_lead_to_its_optimum) {
    Rng rng = rng_stream(4, 0);
    int solvable = 0;
    int reached = 0;
    for (int i = 0; i < 90 * CASES; i++) {
        const Scenario scenario = random_scenario(&rng, 6 - i % 3, 2 + i % 3, 1);
        const Cost optimum = optimum_of(&scenario);
        Quest *quest = quest_new(&scenario, &OPTIONS, NULL);
        assert_int_equal(passage_find_trapped(quest) != NO_CELL, optimum == COST_NONE);
        Quest *serial = quest_new(&scenario, &OPTIONS, NULL);
        assert_int_equal(serial_plan(serial), optimum != COST_NONE);
        quest_free(serial);
        if (optimum != COST_NONE && quest->load_count == 1) {
            embody_best(quest, (int)cost_first(optimum));
            solvable++;
            reached += cost_first(quest->cost) == cost_first(optimum);
        }
        quest_free(quest);
    }
    assert_in_range(100 * reached, 95 * solvable, 100 * solvable);
}

/* quest_offer asserts that every plan is legal. */
TEST(the_quick_planners_make_legal_plans_on_crowded_floors) {
    Rng rng = rng_stream(5, 0);
    int by_serial = 0;
    int by_beam = 0;
    for (int i = 0; i < 150 * CASES; i++) {
        const Scenario scenario = random_scenario(&rng, 9, 1 + i % 7, 1 + i % 11);
        Quest *serial = quest_new(&scenario, &OPTIONS, NULL);
        Quest *beam = quest_new(&scenario, &OPTIONS, NULL);
        by_serial += serial_plan(serial);
        if (beam->escort_count > 0) {
            const Weights weights = weights_draw(beam, &rng);
            Recipe recipe = {0};
            beam_search(beam, &weights, 1, &recipe, 0);
            beam_search(beam, &weights, 2, &recipe, recipe.count / 2);
            free(recipe.pushes);
            by_beam += beam->cost != COST_NONE;
        }
        quest_free(serial);
        quest_free(beam);
    }
    assert_true(by_serial > 50 * CASES);
    assert_true(by_beam > 50 * CASES);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(no_bound_passes_the_optimum),
        cmocka_unit_test(ghosts_bound_one_load_and_nearly_always_lead_to_its_optimum),
        cmocka_unit_test(the_quick_planners_make_legal_plans_on_crowded_floors),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
