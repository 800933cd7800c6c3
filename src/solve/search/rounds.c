#include "config.h"

#include "solve/search/rounds.h"

#include <stdlib.h>

#include "solve/search/bounds/distance_bound.h"
#include "solve/search/bounds/ghost.h"
#include "solve/search/bounds/no_plan.h"
#include "solve/search/planners/astar.h"
#include "solve/search/planners/beam.h"
#include "solve/search/planners/conflict_search.h"
#include "solve/search/planners/one_by_one.h"

enum {
    FIRST_ROUND_WORK = 1 << 14,
    ROUND_GROWTH = 3,
    BEAMS_PER_ROUND = 4,
    LAST_BEAMS = 12,
    MAX_PATIENCE = 1 << 16,
    MAX_GHOST_SEARCHES = 8,
};

typedef struct {
    Problem *problem;
    Effort effort;
    int64_t proved_at; /* the work done by then, or negative */

    Rng rng;
    int width;
    Recipe recipe;  /* of the best plan that a beam has found */
    int last_beams; /* still to run once there is no use or room for a wider one */

    GhostSearch ghosts[MAX_GHOST_SEARCHES]; /* for the farthest loads */
    int ghost_loads[MAX_GHOST_SEARCHES];    /* their places in the problem's list */
    int ghost_count;
    int ghosts_left;

    int target; /* the least objective that is yet to be embodied */
    int patience;
    bool conflict_search_done;

    bool exact_done;
} Solver;

static Cost start_bound(const Problem *problem, const int *least_steps) {
    const Pieces pieces = {problem->loads, problem->load_count, problem->escorts,
                           problem->escort_count};
    return bound_cost(problem, pieces, least_steps);
}

/* Whether the objective counts load moves, by that name or another. */
static bool counts_moves(const Scenario *scenario) {
    return scenario->objective == OBJECTIVE_MOVES ||
           (scenario->rules.moves == MOVES_SINGLE && !scenario->rules.parallel);
}

/* Lets the next stage do up to `work`. False if the search is over. */
static bool allow(Solver *solver, int64_t work) {
    Problem *problem = solver->problem;
    const Scenario *scenario = problem->scenario;
    if (problem->best.optimal && solver->proved_at < 0) {
        solver->proved_at = problem->work;
        /* Where steps and load moves are the same thing, there is no tie to break. */
        problem->settled |= scenario->rules.moves == MOVES_SINGLE && !scenario->rules.parallel &&
                            (scenario->objective != OBJECTIVE_FLOWTIME || problem->load_count == 1);
    }
    problem->work_limit = problem->work + work;
    if (problem->cost != COST_NONE) {
        const Effort effort = solver->effort;
        problem->work_limit = cost_min(problem->work_limit,
                                       problem->best.optimal ? solver->proved_at + effort.to_polish
                                                             : effort.to_prove);
    }
    return !problem->settled && problem->work < problem->work_limit && problem_check(problem);
}

/* A beam gives nothing until it ends, so it may overrun the round. */
static void run_beams(Solver *solver, int64_t work) {
    Problem *problem = solver->problem;
    const int64_t end = problem->work + work;
    while (solver->last_beams > 0 && problem->work < end && allow(solver, COST_NONE)) {
        const Weights weights = weights_draw(problem, &solver->rng);
        const int64_t before = problem->work;
        /* Two beams in three keep the start of the best plan, and look for a better end. */
        const bool afresh = rng_below(&solver->rng, 3) == 0;
        const int kept = afresh ? 0 : rng_below(&solver->rng, solver->recipe.count * 3 / 4);
        const BeamEnd beam = beam_search(problem, &weights, solver->width, &solver->recipe, kept);
        if (kept > 0) {
            continue; /* only a whole beam tells what its width costs */
        }
        if (beam != BEAM_NARROW) {
            solver->last_beams = beam == BEAM_AMPLE ? solver->last_beams - 1 : 0;
        } else if ((problem->work - before) * 2 * BEAMS_PER_ROUND < work) {
            solver->width *= 2;
        }
    }
}

/* The ghost searches keep half of the memory from here on. */
static void start_ghosts(Solver *solver) {
    Problem *problem = solver->problem;
    Heap farthest = {0};
    for (int i = 0; i < problem->load_count; i++) {
        heap_push(&farthest, (HeapEntry){-floor_level(&problem->floor, problem->loads[i]), i, i});
    }
    solver->ghost_count = solver->ghosts_left;
    const size_t memory = problem->memory_cap / 2;
    problem->memory_cap -= memory;
    for (int i = 0; i < solver->ghost_count; i++) {
        solver->ghost_loads[i] = heap_pop(&farthest).item;
        solver->ghosts[i] = ghost_search_new(problem, problem->loads[solver->ghost_loads[i]],
                                             memory / (size_t)solver->ghost_count);
    }
    heap_free(&farthest);
}

static int best_objective(const Problem *problem) {
    return (int)cost_min(cost_first(problem->cost), FAR * MAX_SIDE);
}

static void run_ghosts(Solver *solver, int64_t work) {
    Problem *problem = solver->problem;
    if (solver->ghosts_left == 0 || !allow(solver, work)) {
        return;
    }
    if (solver->ghost_count == 0) {
        start_ghosts(solver);
    }
    const int64_t share = work / solver->ghosts_left;
    int least[MAX_CELLS] = {0};
    solver->ghosts_left = 0;
    for (int i = 0; i < solver->ghost_count; i++) {
        GhostSearch *ghosts = &solver->ghosts[i];
        if (allow(solver, share)) {
            ghost_search_deepen(ghosts, best_objective(problem));
        }
        solver->ghosts_left += !ghosts->finished;
        least[solver->ghost_loads[i]] = ghosts->least;
        problem_raise_bound(problem, ghosts->least);
    }
    if (problem->scenario->objective != OBJECTIVE_MOVES) {
        problem_raise_bound(problem, cost_first(start_bound(problem, least)));
    }
}

/* The bound may be out of reach and hard to refute, so half of the dives aim higher. */
static void run_dives(Solver *solver, int64_t work) {
    Problem *problem = solver->problem;
    const int64_t end = problem->work + work;
    while (problem->work < end && allow(solver, work)) {
        const int best = best_objective(problem);
        const int spread = clamp_int(best - solver->target, 1, solver->target);
        const int above = rng_below(&solver->rng, 2) ? rng_below(&solver->rng, spread) : 0;
        conflict_search_dive(&solver->ghosts[0], min_int(solver->target + above, best),
                             &solver->rng);
    }
}

static void run_conflict_search(Solver *solver, int64_t work) {
    Problem *problem = solver->problem;
    if (solver->ghosts_left > 0 || solver->conflict_search_done) {
        return;
    }
    solver->patience = min_int(3 * solver->patience, MAX_PATIENCE);
    solver->target = max_int(solver->target, (int)problem->best.lower_bound);
    run_dives(solver, work / 2);
    while (!solver->conflict_search_done && allow(solver, work) &&
           conflict_search_run(&solver->ghosts[0], solver->target, solver->patience) ==
               STAGE_DONE) {
        solver->conflict_search_done =
            ++solver->target > min_int(best_objective(problem), MAX_PUSHES);
    }
    /* It needs little memory, but must end when the stages that fill the cap do. */
    solver->conflict_search_done |= work > (int64_t)problem->memory_cap;
}

static void run_exact(Solver *solver, int64_t work) {
    if (!solver->exact_done && allow(solver, work)) {
        solver->exact_done = astar_search(solver->problem) == STAGE_DONE;
    }
}

static bool is_spent(const Solver *solver) {
    return solver->last_beams == 0 && solver->ghosts_left == 0 && solver->conflict_search_done &&
           solver->exact_done;
}

static void run_rounds(Problem *problem, Effort effort) {
    Solver solver = {.problem = problem,
                     .effort = effort,
                     .proved_at = -1,
                     .rng = rng_stream(control_seed(problem->control), 0),
                     .width = 1,
                     .last_beams = LAST_BEAMS,
                     .ghosts_left = min_int(problem->load_count, MAX_GHOST_SEARCHES),
                     .patience = 1,
                     .conflict_search_done = problem->load_count > 1 || problem->starts_leaving};
    const bool positions_fit = astar_fits(problem);
    for (int64_t work = FIRST_ROUND_WORK; !is_spent(&solver) && allow(&solver, work);
         work *= ROUND_GROWTH) {
        run_beams(&solver, work);
        run_ghosts(&solver, problem->load_count == 1 ? 4 * work : work / 4);
        run_conflict_search(&solver, 2 * work);
        run_exact(&solver, positions_fit ? 6 * work : work / 2);
    }
    free(solver.recipe.pushes);
    for (int i = 0; i < solver.ghost_count; i++) {
        ghost_search_free(&solver.ghosts[i]);
    }
}

static void explore(Problem *problem, Effort effort) {
    problem_raise_bound(problem, cost_first(start_bound(problem, NULL)));
    if (counts_moves(problem->scenario)) {
        problem_raise_bound(problem, bound_moves(problem));
    }
    const bool is_pair =
        problem->load_count == 1 && problem->escort_count == 1 && !problem->starts_leaving;
    if (one_by_one_plan(problem) && (is_pair || problem->load_count == 0)) {
        problem_settle(problem);
    } else {
        run_rounds(problem, effort);
    }
}

static Status conclude(Problem *problem, Solution *solution, Error *error) {
    if (problem->cost != COST_NONE) {
        *solution = problem->best;
        problem->best = (Solution){0};
        return STATUS_OK;
    }
    if (problem->settled) {
        return error_set(error, STATUS_NO,
                         "no plan exists: the requested loads block one another; add an escort or "
                         "an output");
    }
    if (problem->stop != STATUS_OK) {
        return control_check(problem->control, error);
    }
    return error_set(error, STATUS_LIMIT,
                     "the search reached its memory cap before any plan, though one may exist; "
                     "add an escort or request fewer loads");
}

Status rounds_run(const Scenario *scenario, const PlanOptions *options, Effort effort,
                  Control *control, Solution *solution, Error *error) {
    *solution = (Solution){0};
    if (scenario_find(scenario, CONTENT_REQUESTED, NULL) == 0) {
        return error_set(error, STATUS_INVALID, "no load is requested; request one");
    }
    Problem *problem = problem_new(scenario, options, control);
    Status status = no_plan_check(problem, error);
    if (status == STATUS_OK) {
        explore(problem, effort);
        status = conclude(problem, solution, error);
    }
    problem_free(problem);
    return status;
}
