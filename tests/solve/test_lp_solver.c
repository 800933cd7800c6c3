/* The door to GLPK: its answers, its failures and stopping it. */
#include "config.h"

#include <math.h>
#include <stdio.h>
#include <unistd.h>

#include "solve/lp/expansion.h"
#include "solve/lp/lp_solver.h"
#include "support/fixtures.h"
#include "support/test.h"
#include "upbs/base/workers.h"

/* Minimize 3x + 4y, with 2x + 2y at least `need`. */
static LpModel small_model(LpDomain domain, double need) {
    LpModel model = {0};
    const int row = lp_model_add_row(&model, LP_AT_LEAST, need, "need");
    lp_model_put(&model, row, lp_model_add_column(&model, domain, 3, "x"), 2);
    const int y = lp_model_add_column(&model, domain, 4, "y");
    lp_model_put(&model, row, y, 1);
    lp_model_put(&model, row, y, 1); /* GLPK itself aborts on a repeated entry */
    return model;
}

/* Its root LP alone takes GLPK many seconds. */
static Expansion large_model(void) {
    const Scenario scenario = fixture_scenario("8x8", "1:1", "1:1 2:1", "8:8");
    Graph *graph = graph_new(&scenario, (LoadPath){0});
    Expansion expansion = expansion_build(graph, 24, false);
    expansion_minimize(&expansion, (ScoreWeights){.moves = 1});
    graph_free(graph);
    return expansion;
}

/* The optimum, or NAN. It frees the model. */
static double optimum(LpModel model, Status expected) {
    LpResult result;
    const Status status = lp_solve(&model, 0, NULL, &result, NULL);
    const double objective = status == expected && result.proved ? result.objective : NAN;
    lp_result_free(&result);
    lp_model_free(&model);
    return status == expected ? objective : -1;
}

TEST(it_tells_solved_from_infeasible) {
    assert_true(optimum(small_model(LP_NONNEGATIVE, 3), STATUS_OK) == 4.5);
    assert_true(optimum(small_model(LP_BINARY, 3), STATUS_OK) == 7);
    assert_true(isnan(optimum(small_model(LP_BINARY, 5), STATUS_NO)));
    assert_true(optimum((LpModel){0}, STATUS_OK) == 0);
}

/* Solves with standard output caught, and checks that nothing was printed. */
static Status solve_silently(LpModel *model, size_t memory_cap, Control *control, Error *error) {
    FILE *caught = tmpfile();
    assert_non_null(caught);
    fflush(stdout);
    const int saved = dup(STDOUT_FILENO);
    dup2(fileno(caught), STDOUT_FILENO);
    LpResult result;
    const Status status = lp_solve(model, memory_cap, control, &result, error);
    lp_result_free(&result);
    fflush(stdout);
    dup2(saved, STDOUT_FILENO);
    close(saved);
    assert_int_equal(lseek(fileno(caught), 0, SEEK_END), 0);
    fclose(caught);
    return status;
}

TEST(an_error_in_glpk_neither_aborts_nor_prints) {
    LpModel model = small_model(LP_BINARY, 3);
    lp_model_put(&model, 99, 0, 1);
    Error error;
    assert_int_equal(solve_silently(&model, 0, NULL, &error), STATUS_FAILED);
    assert_contains(error.text, "out of range");
    lp_model_free(&model);
    assert_true(optimum(small_model(LP_BINARY, 3), STATUS_OK) == 7);
}

TEST(it_keeps_to_the_memory_cap) {
    Expansion large = large_model();
    Error error;
    assert_int_equal(solve_silently(&large.model, 1 << 20, NULL, &error), STATUS_LIMIT);
    assert_contains(error.text, "more than 1 MiB");
    expansion_free(&large);
}

static void *cancel_soon(void *control) {
    usleep(150000);
    control_cancel(control);
    return NULL;
}

/* Had the root LP finished, there would be a bound. */
static void assert_stops_in_root(LpModel *model, Control *control, Status expected) {
    LpResult result;
    assert_int_equal(lp_solve(model, 0, control, &result, NULL), expected);
    assert_true(result.bound == -INFINITY);
    lp_result_free(&result);
}

TEST(limits_and_cancelling_hold_during_the_root_lp) {
    Expansion large = large_model();
    Control control;
    control_init(&control, 0.15);
    assert_stops_in_root(&large.model, &control, STATUS_LIMIT);
    control_init(&control, 0);
    pthread_t thread;
    assert_true(workers_start_thread(&thread, cancel_soon, &control));
    assert_stops_in_root(&large.model, &control, STATUS_CANCELLED);
    pthread_join(thread, NULL);
    expansion_free(&large);
}

static void solve_one(void *optima, int task, int worker) {
    (void)worker;
    ((double *)optima)[task] = optimum(small_model(LP_NONNEGATIVE, 2 * task), STATUS_OK);
}

TEST(threads_may_solve_at_once) {
    double optima[64];
    workers_run(4, COUNT_OF(optima), solve_one, optima);
    for (int task = 0; task < COUNT_OF(optima); task++) {
        assert_true(optima[task] == 3 * task);
    }
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(it_tells_solved_from_infeasible),
        cmocka_unit_test(an_error_in_glpk_neither_aborts_nor_prints),
        cmocka_unit_test(it_keeps_to_the_memory_cap),
        cmocka_unit_test(limits_and_cancelling_hold_during_the_root_lp),
        cmocka_unit_test(threads_may_solve_at_once),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
