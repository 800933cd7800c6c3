#include "config.h"

#include "solve/search/solver.h"

#include <stdlib.h>

#include "solve/search/beam.h"
#include "solve/search/bound.h"
#include "solve/search/embody.h"
#include "solve/search/exact.h"
#include "solve/search/ghost.h"
#include "solve/search/no_plan.h"
#include "solve/search/serial.h"

enum {
    FIRST_ROUND_WORK = 1 << 14,
    ROUND_GROWTH = 3,
    BEAMS_PER_ROUND = 4,
    LAST_BEAMS = 12,
    MAX_PATIENCE = 1 << 16,
    MAX_GHOST_SEARCHES = 8,
};

typedef struct {
    Quest *quest;
    Effort effort;
    int64_t proved_at; /* the work done by then, or negative */

    Rng rng;
    int width;
    Recipe recipe;  /* of the best plan that a beam has found */
    int last_beams; /* still to run once there is no use or room for a wider one */

    GhostSearch ghosts[MAX_GHOST_SEARCHES]; /* for the farthest loads */
    int ghost_loads[MAX_GHOST_SEARCHES];    /* their places in the quest's list */
    int ghost_count;
    int ghosts_left;

    int target; /* the least objective that is yet to be embodied */
    int patience;
    bool embodiment_done;

    bool exact_done;
} Solver;

static Cost glance(const Quest *quest, const int *least_steps) {
    const Pieces pieces = {quest->loads, quest->load_count, quest->escorts, quest->escort_count};
    return bound_cost(quest, pieces, least_steps);
}

/* Whether the objective counts load moves, by that name or another. */
static bool counts_moves(const Scenario *scenario) {
    return scenario->objective == OBJECTIVE_MOVES ||
           (scenario->rules.moves == MOVES_SINGLE && !scenario->rules.parallel);
}

/* Lets the next stage do up to `work`. False if the search is over. */
static bool allow(Solver *solver, int64_t work) {
    Quest *quest = solver->quest;
    const Scenario *scenario = quest->scenario;
    if (quest->best.optimal && solver->proved_at < 0) {
        solver->proved_at = quest->work;
        /* Where steps and load moves are the same thing, there is no tie to break. */
        quest->settled |= scenario->rules.moves == MOVES_SINGLE && !scenario->rules.parallel &&
                          (scenario->objective != OBJECTIVE_FLOWTIME || quest->load_count == 1);
    }
    quest->work_limit = quest->work + work;
    if (quest->cost != COST_NONE) {
        const Effort effort = solver->effort;
        quest->work_limit =
            cost_min(quest->work_limit,
                     quest->best.optimal ? solver->proved_at + effort.to_polish : effort.to_prove);
    }
    return !quest->settled && quest->work < quest->work_limit && quest_check(quest);
}

/* A beam gives nothing until it ends, so it may overrun the round. */
static void run_beams(Solver *solver, int64_t work) {
    Quest *quest = solver->quest;
    const int64_t end = quest->work + work;
    while (solver->last_beams > 0 && quest->work < end && allow(solver, COST_NONE)) {
        const Weights weights = weights_draw(quest, &solver->rng);
        const int64_t before = quest->work;
        /* Two beams in three keep the start of the best plan, and look for a better end. */
        const bool afresh = rng_below(&solver->rng, 3) == 0;
        const int kept = afresh ? 0 : rng_below(&solver->rng, solver->recipe.count * 3 / 4);
        const BeamEnd beam = beam_search(quest, &weights, solver->width, &solver->recipe, kept);
        if (kept > 0) {
            continue; /* only a whole beam tells what its width costs */
        }
        if (beam != BEAM_NARROW) {
            solver->last_beams = beam == BEAM_AMPLE ? solver->last_beams - 1 : 0;
        } else if ((quest->work - before) * 2 * BEAMS_PER_ROUND < work) {
            solver->width *= 2;
        }
    }
}

/* The ghost searches keep half of the memory from here on. */
static void start_ghosts(Solver *solver) {
    Quest *quest = solver->quest;
    Heap farthest = {0};
    for (int i = 0; i < quest->load_count; i++) {
        heap_push(&farthest, (HeapEntry){-floor_level(&quest->floor, quest->loads[i]), i, i});
    }
    solver->ghost_count = solver->ghosts_left;
    const size_t memory = quest->memory_cap / 2;
    quest->memory_cap -= memory;
    for (int i = 0; i < solver->ghost_count; i++) {
        solver->ghost_loads[i] = heap_pop(&farthest).item;
        solver->ghosts[i] = ghost_search_new(quest, quest->loads[solver->ghost_loads[i]],
                                             memory / (size_t)solver->ghost_count);
    }
    heap_free(&farthest);
}

static int best_objective(const Quest *quest) {
    return (int)cost_min(cost_first(quest->cost), FAR * MAX_SIDE);
}

static void run_ghosts(Solver *solver, int64_t work) {
    Quest *quest = solver->quest;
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
            ghost_search_deepen(ghosts, best_objective(quest));
        }
        solver->ghosts_left += !ghosts->finished;
        least[solver->ghost_loads[i]] = ghosts->least;
        quest_raise_bound(quest, ghosts->least);
    }
    if (quest->scenario->objective != OBJECTIVE_MOVES) {
        quest_raise_bound(quest, cost_first(glance(quest, least)));
    }
}

/* The bound may be out of reach and hard to refute, so half of the dives aim higher. */
static void run_dives(Solver *solver, int64_t work) {
    Quest *quest = solver->quest;
    const int64_t end = quest->work + work;
    while (quest->work < end && allow(solver, work)) {
        const int best = best_objective(quest);
        const int spread = clamp_int(best - solver->target, 1, solver->target);
        const int above = rng_below(&solver->rng, 2) ? rng_below(&solver->rng, spread) : 0;
        embody_dive(&solver->ghosts[0], min_int(solver->target + above, best), &solver->rng);
    }
}

static void run_embodiment(Solver *solver, int64_t work) {
    Quest *quest = solver->quest;
    if (solver->ghosts_left > 0 || solver->embodiment_done) {
        return;
    }
    solver->patience = min_int(3 * solver->patience, MAX_PATIENCE);
    solver->target = max_int(solver->target, (int)quest->best.lower_bound);
    run_dives(solver, work / 2);
    while (!solver->embodiment_done && allow(solver, work) &&
           embody_search(&solver->ghosts[0], solver->target, solver->patience) == STAGE_DONE) {
        solver->embodiment_done = ++solver->target > min_int(best_objective(quest), MAX_PUSHES);
    }
    /* It needs little memory, but must end when the stages that fill the cap do. */
    solver->embodiment_done |= work > (int64_t)quest->memory_cap;
}

static void run_exact(Solver *solver, int64_t work) {
    if (!solver->exact_done && allow(solver, work)) {
        solver->exact_done = exact_search(solver->quest) == STAGE_DONE;
    }
}

static bool is_spent(const Solver *solver) {
    return solver->last_beams == 0 && solver->ghosts_left == 0 && solver->embodiment_done &&
           solver->exact_done;
}

static void run_rounds(Quest *quest, Effort effort) {
    Solver solver = {.quest = quest,
                     .effort = effort,
                     .proved_at = -1,
                     .rng = rng_stream(control_seed(quest->control), 0),
                     .width = 1,
                     .last_beams = LAST_BEAMS,
                     .ghosts_left = min_int(quest->load_count, MAX_GHOST_SEARCHES),
                     .patience = 1,
                     .embodiment_done = quest->load_count > 1 || quest->starts_leaving};
    const bool positions_fit = exact_fits(quest);
    for (int64_t work = FIRST_ROUND_WORK; !is_spent(&solver) && allow(&solver, work);
         work *= ROUND_GROWTH) {
        run_beams(&solver, work);
        run_ghosts(&solver, quest->load_count == 1 ? 4 * work : work / 4);
        run_embodiment(&solver, 2 * work);
        run_exact(&solver, positions_fit ? 6 * work : work / 2);
    }
    free(solver.recipe.pushes);
    for (int i = 0; i < solver.ghost_count; i++) {
        ghost_search_free(&solver.ghosts[i]);
    }
}

static void explore(Quest *quest, Effort effort) {
    quest_raise_bound(quest, cost_first(glance(quest, NULL)));
    if (counts_moves(quest->scenario)) {
        quest_raise_bound(quest, bound_moves(quest));
    }
    const bool is_pair =
        quest->load_count == 1 && quest->escort_count == 1 && !quest->starts_leaving;
    if (serial_plan(quest) && (is_pair || quest->load_count == 0)) {
        quest_settle(quest);
    } else {
        run_rounds(quest, effort);
    }
}

static Status conclude(Quest *quest, Solution *solution, Error *error) {
    if (quest->cost != COST_NONE) {
        *solution = quest->best;
        quest->best = (Solution){0};
        return STATUS_OK;
    }
    if (quest->settled) {
        return error_set(error, STATUS_NO,
                         "no plan exists: the requested loads block one another; add an escort or "
                         "an output");
    }
    if (quest->stop != STATUS_OK) {
        return control_check(quest->control, error);
    }
    return error_set(error, STATUS_LIMIT,
                     "the search reached its memory cap before any plan, though one may exist; "
                     "add an escort or request fewer loads");
}

Status solver_run(const Scenario *scenario, const PlanOptions *options, Effort effort,
                  Control *control, Solution *solution, Error *error) {
    *solution = (Solution){0};
    if (scenario_find(scenario, CONTENT_REQUESTED, NULL) == 0) {
        return error_set(error, STATUS_INVALID, "no load is requested; request one");
    }
    Quest *quest = quest_new(scenario, options, control);
    Status status = no_plan_check(quest, error);
    if (status == STATUS_OK) {
        explore(quest, effort);
        status = conclude(quest, solution, error);
    }
    quest_free(quest);
    return status;
}
