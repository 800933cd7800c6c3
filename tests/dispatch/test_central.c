/* The central controller, on seeded floors. A run replays each of its steps through the rules. */
#include "config.h"

#include <math.h>

#include "support/fixtures.h"
#include "support/test.h"
#include "upbs/sim/operation.h"

/* A floor that every load can leave, with random rules, inputs and demand. */
static Scenario seeded_floor(Rng *rng, SimSettings *settings) {
    for (;;) {
        Layout layout = fixture_random_layout(rng, 2 + rng_below(rng, 8), 2 + rng_below(rng, 6),
                                              10 * rng_below(rng, 5));
        const int cells = layout_cell_count(&layout);
        for (int inputs = rng_below(rng, 3); inputs > 0; inputs--) {
            const Cell cell = rng_below(rng, cells);
            layout.input[cell] = layout.axis[cell] != AXIS_NONE;
        }
        const int escorts = 1 + rng_below(rng, rng_below(rng, 4) ? 3 : cells / 2);
        Scenario scenario = fixture_random_scenario(rng, &layout, escorts, 0);
        scenario.rules = (Rules){(MoveRule)rng_below(rng, 3), rng_below(rng, 2),
                                 rng_below(rng, 2) ? AFTER_LEAVE : AFTER_CONTINUE};
        *settings = operation_defaults(&layout, NULL);
        settings->wip = 1 + rng_below(rng, cells / 2);
        settings->dwell = rng_below(rng, 3) ? 0 : 1 + rng_below(rng, 3);
        settings->effort = EFFORT_FAST;
        if (operation_check(&scenario, settings, NULL, NULL) == STATUS_OK) {
            return scenario;
        }
    }
}

static Operation *begin(const Scenario *scenario, const SimSettings *settings, uint64_t seed) {
    Operation *operation = NULL;
    assert_int_equal(operation_create(scenario, settings, seed, 0, &operation, NULL), STATUS_OK);
    return operation;
}

static void step(Operation *operation) {
    Error error;
    if (operation_step(operation, &error) != STATUS_OK) {
        fail_msg("%s", error.text);
    }
}

static int64_t oldest_request(const OperationState *state, const Layout *layout) {
    int64_t oldest = state->clock;
    for (Cell cell = 0; cell < layout_cell_count(layout); cell++) {
        if (state->requests[cell] > 0 && state->requested_at[cell] < oldest) {
            oldest = state->requested_at[cell];
        }
    }
    return oldest;
}

/* With the floor kept busy, nearer loads are always there to be preferred. Still, all that was open
 * at step 50 is served, and all that waited then has entered. */
TEST(nothing_waits_for_ever_on_a_busy_floor) {
    for (int seed = 0; seed < 1500; seed++) {
        Rng rng = rng_stream(13, (uint64_t)seed);
        SimSettings settings;
        const Scenario scenario = seeded_floor(&rng, &settings);
        settings.effort = seed % 50 == 0 ? EFFORT_GOOD : EFFORT_FAST;
        Operation *operation = begin(&scenario, &settings, (uint64_t)seed);
        const OperationState *state = operation_state(operation);
        while (state->clock < 50) {
            step(operation);
        }
        const int64_t to_store = state->tally.stored + state->entering;
        const int64_t deadline = 1000 * (settings.wip + state->entering + 1);
        while (oldest_request(state, &scenario.layout) <= 50 || state->tally.stored < to_store) {
            step(operation);
            if (state->clock > deadline) {
                fail_msg("seed %d starves on %s", seed, layout_grid_text(&scenario.layout).text);
            }
        }
        operation_free(operation);
    }
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(nothing_waits_for_ever_on_a_busy_floor),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
