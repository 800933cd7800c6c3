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
#include "upbs/base/alloc.h"

enum {
    FIRST_ROUND_WORK = 1 << 14,
    ROUND_GROWTH = 3,
    BEAMS_PER_ROUND = 4,
    LAST_BEAMS = 12,
    STEPS_WORK = 1 << 24,
    MAX_PATIENCE = 1 << 16,
    MAX_GHOST_SEARCHES = 8,
};

typedef struct {
    Problem *problem;
    WorkBudget budget;
    int64_t proved_at; /* the work done by then, or negative */

    Rng rng;
    int width;
    PushList best_pushes; /* of the best plan that a beam has found */
    int last_beams;       /* still to run once there is no use or room for a wider one */

    GhostSearch ghosts[MAX_GHOST_SEARCHES]; /* for the farthest loads */
    int ghost_loads[MAX_GHOST_SEARCHES];    /* their places in the problem's list */
    int ghost_count;
    int ghosts_left;

    int target; /* the least objective that is yet to be realized */
    int patience;
    bool conflict_search_done;

    bool astar_done;
} Rounds;

static Cost start_bound(const Problem *problem, const int *least_steps) {
    return bound_cost(problem, problem_pieces(problem), least_steps);
}

/* Whether the objective counts load moves, by that name or another. */
static bool counts_moves(const Scenario *scenario) {
    return scenario->objective == OBJECTIVE_MOVES ||
           (scenario->rules.moves == MOVES_SINGLE && !scenario->rules.parallel);
}

/* Lets the next stage do up to `work`. False if the search is over. */
static bool allow(Rounds *rounds, int64_t work) {
    Problem *problem = rounds->problem;
    const Scenario *scenario = problem->scenario;
    if (problem->best.optimal && rounds->proved_at < 0) {
        rounds->proved_at = problem->work;
        /* Where steps and load moves are the same thing, there is no tie to break. */
        problem->settled |= scenario->rules.moves == MOVES_SINGLE && !scenario->rules.parallel &&
                            scenario->objective != OBJECTIVE_SECONDS &&
                            (scenario->objective != OBJECTIVE_FLOWTIME || problem->load_count == 1);
    }
    problem->work_limit = problem->work + work;
    if (problem->cost != COST_NONE) {
        const WorkBudget budget = rounds->budget;
        problem->work_limit = cost_min(problem->work_limit,
                                       problem->best.optimal ? rounds->proved_at + budget.to_polish
                                                             : budget.to_prove);
    }
    return !problem->settled && problem->work < problem->work_limit && problem_check(problem);
}

/* A beam gives nothing until it ends, so it may overrun the round. */
static void run_beams(Rounds *rounds, int64_t work) {
    Problem *problem = rounds->problem;
    const int64_t end = problem->work + work;
    while (rounds->last_beams > 0 && problem->work < end && allow(rounds, COST_NONE)) {
        const BeamWeights weights = beam_weights_draw(problem, &rounds->rng);
        const int64_t before = problem->work;
        /* Two beams in three keep the start of the best plan, and look for a better end. */
        const bool afresh = rng_below(&rounds->rng, 3) == 0;
        const int kept = afresh ? 0 : rng_below(&rounds->rng, rounds->best_pushes.count * 3 / 4);
        const BeamEnd beam =
            beam_search(problem, &weights, rounds->width, &rounds->best_pushes, kept);
        if (kept > 0) {
            continue; /* only a whole beam tells what its width costs */
        }
        if (beam != BEAM_NARROW) {
            rounds->last_beams = beam == BEAM_AMPLE ? rounds->last_beams - 1 : 0;
        } else if ((problem->work - before) * 2 * BEAMS_PER_ROUND < work) {
            rounds->width *= 2;
        }
    }
}

/* The ghost searches keep half of the memory from here on. */
static void start_ghosts(Rounds *rounds) {
    Problem *problem = rounds->problem;
    Heap farthest = {0};
    for (int i = 0; i < problem->load_count; i++) {
        heap_push(&farthest, (HeapEntry){-floor_level(&problem->floor, problem->loads[i]), i, i});
    }
    rounds->ghost_count = rounds->ghosts_left;
    const size_t memory = problem->memory_cap / 2;
    problem->memory_cap -= memory;
    for (int i = 0; i < rounds->ghost_count; i++) {
        rounds->ghost_loads[i] = heap_pop(&farthest).item;
        rounds->ghosts[i] = ghost_search_new(problem, problem->loads[rounds->ghost_loads[i]],
                                             memory / (size_t)rounds->ghost_count);
    }
    heap_free(&farthest);
}

static int best_objective(const Problem *problem) {
    return (int)cost_min(cost_first(problem->cost), FAR * MAX_SIDE);
}

static void run_ghosts(Rounds *rounds, int64_t work) {
    Problem *problem = rounds->problem;
    if (rounds->ghosts_left == 0 || !allow(rounds, work)) {
        return;
    }
    if (rounds->ghost_count == 0) {
        start_ghosts(rounds);
    }
    const int64_t share = work / rounds->ghosts_left;
    int least[MAX_CELLS] = {0};
    rounds->ghosts_left = 0;
    for (int i = 0; i < rounds->ghost_count; i++) {
        GhostSearch *ghosts = &rounds->ghosts[i];
        if (allow(rounds, share)) {
            ghost_search_deepen(ghosts, best_objective(problem));
        }
        rounds->ghosts_left += !ghosts->finished;
        least[rounds->ghost_loads[i]] = ghosts->least;
        problem_raise_bound(problem, ghosts->least);
    }
    if (problem->scenario->objective != OBJECTIVE_MOVES) {
        problem_raise_bound(problem, cost_first(start_bound(problem, least)));
    }
}

/* The bound may be out of reach and hard to refute, so half of the dives aim higher. */
static void run_dives(Rounds *rounds, int64_t work) {
    Problem *problem = rounds->problem;
    const int64_t end = problem->work + work;
    while (problem->work < end && allow(rounds, work)) {
        const int best = best_objective(problem);
        const int spread = clamp_int(best - rounds->target, 1, rounds->target);
        const int above = rng_below(&rounds->rng, 2) ? rng_below(&rounds->rng, spread) : 0;
        conflict_search_dive(&rounds->ghosts[0], min_int(rounds->target + above, best),
                             &rounds->rng);
    }
}

static void run_conflict_search(Rounds *rounds, int64_t work) {
    Problem *problem = rounds->problem;
    if (rounds->ghosts_left > 0 || rounds->conflict_search_done) {
        return;
    }
    rounds->patience = min_int(3 * rounds->patience, MAX_PATIENCE);
    rounds->target = max_int(rounds->target, (int)problem->best.lower_bound);
    run_dives(rounds, work / 2);
    while (!rounds->conflict_search_done && allow(rounds, work) &&
           conflict_search_run(&rounds->ghosts[0], rounds->target, rounds->patience) ==
               STAGE_DONE) {
        rounds->conflict_search_done =
            ++rounds->target > min_int(best_objective(problem), MAX_PUSHES);
    }
    /* It needs little memory, but must end when the stages that fill the cap do. */
    rounds->conflict_search_done |= work > (int64_t)problem->memory_cap;
}

static void run_astar(Rounds *rounds, int64_t work) {
    if (!rounds->astar_done && allow(rounds, work)) {
        rounds->astar_done = astar_search(rounds->problem) == STAGE_DONE;
    }
}

static bool is_spent(const Rounds *rounds) {
    return rounds->last_beams == 0 && rounds->ghosts_left == 0 && rounds->conflict_search_done &&
           rounds->astar_done;
}

static void hear_of_steps(const Solution *by_steps, void *context) {
    Problem *problem = context;
    problem_offer(problem, &by_steps->plan);
    problem_raise_bound(
        problem, bound_milliseconds(problem, problem_pieces(problem), by_steps->lower_bound));
}

/* Most stages count steps. Their plans are quick ones, and their bound gives one on the time. */
static void search_by_steps(Problem *problem, WorkBudget budget) {
    Scenario *scenario = alloc_copy(problem->scenario, 1, sizeof *scenario);
    scenario->objective = OBJECTIVE_MAKESPAN;
    const PlanOptions options = {
        .memory_cap = problem->memory_cap, .improved = hear_of_steps, .context = problem};
    Solution solution;
    rounds_run(scenario, &options, (WorkBudget){cost_min(budget.to_prove / 2, STEPS_WORK), 0},
               problem->control, &solution, NULL);
    solution_free(&solution);
    free(scenario);
}

static void run_rounds(Problem *problem, WorkBudget budget) {
    const bool by_seconds = problem->scenario->objective == OBJECTIVE_SECONDS;
    if (by_seconds) {
        search_by_steps(problem, budget);
    }
    Rounds rounds = {
        .problem = problem,
        .budget = budget,
        .proved_at = -1,
        .rng = rng_stream(control_seed(problem->control), 0),
        .width = 1,
        .last_beams = LAST_BEAMS,
        .ghosts_left = by_seconds ? 0 : min_int(problem->load_count, MAX_GHOST_SEARCHES),
        .patience = 1,
        .conflict_search_done = by_seconds || problem->load_count > 1 || problem->starts_leaving};
    const bool positions_fit = astar_fits(problem);
    for (int64_t work = FIRST_ROUND_WORK; !is_spent(&rounds) && allow(&rounds, work);
         work *= ROUND_GROWTH) {
        run_beams(&rounds, work);
        run_ghosts(&rounds, problem->load_count == 1 ? 4 * work : work / 4);
        run_conflict_search(&rounds, 2 * work);
        run_astar(&rounds, positions_fit ? 6 * work : work / 2);
    }
    free(rounds.best_pushes.pushes);
    for (int i = 0; i < rounds.ghost_count; i++) {
        ghost_search_free(&rounds.ghosts[i]);
    }
}

static void explore(Problem *problem, WorkBudget budget) {
    problem_raise_bound(problem, cost_first(start_bound(problem, NULL)));
    if (counts_moves(problem->scenario)) {
        problem_raise_bound(problem, bound_moves(problem));
    }
    const bool is_pair =
        problem->load_count == 1 && problem->escort_count == 1 && !problem->starts_leaving;
    if (one_by_one_plan(problem) && (is_pair || problem->load_count == 0)) {
        problem_settle(problem);
    } else {
        run_rounds(problem, budget);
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

Status rounds_run(const Scenario *scenario, const PlanOptions *options, WorkBudget budget,
                  Control *control, Solution *solution, Error *error) {
    *solution = (Solution){0};
    if (scenario_find(scenario, CONTENT_REQUESTED, NULL) == 0) {
        return error_set(error, STATUS_INVALID, "no load is requested; request one");
    }
    Problem *problem = problem_new(scenario, options, control);
    Status status = no_plan_check(problem, error);
    if (status == STATUS_OK) {
        explore(problem, budget);
        status = conclude(problem, solution, error);
    }
    problem_free(problem);
    return status;
}
