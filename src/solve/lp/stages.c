/* Within a stage the load's cell is known, so the escorts' runs are a flow that avoids it, and one
 * run then moves the load. The flow lets a run pass over another escort, which really takes two
 * runs, so its cost is a lower bound. It is usually met, and always when the cost is load moves. */
#include "config.h"

#include "solve/lp/stages.h"

#include <math.h>
#include <stdlib.h>

#include "solve/lp/lp_solver.h"
#include "upbs/base/alloc.h"

enum { MOST_VARIABLES = 400000 };

typedef enum {
    COLUMN_WALK, /* a run of other loads, before the requested one moves */
    COLUMN_PULL, /* the run that moves it */
    COLUMN_IDLE, /* an escort that stands by meanwhile */
} ColumnKind;

typedef struct {
    int stage;
    ColumnKind kind;
    Run run;
} StageColumn;

typedef struct {
    const Graph *graph;
    int cells;
    int count;
    LpModel model;
    StageColumn *moves; /* by column, in order of stage */
    int move_capacity;
} Stages;

/* A stage's rows: a balance of escorts for each cell, a limit for each cell, and its one pull. */
static int balance_row(const Stages *stages, int stage, Cell cell) {
    return stage * (2 * stages->cells + 1) + cell;
}

static int limit_row(const Stages *stages, int stage, Cell cell) {
    return balance_row(stages, stage, stages->cells + cell);
}

static int pull_row(const Stages *stages, int stage) {
    return limit_row(stages, stage, stages->cells);
}

static void add_rows(Stages *stages, int stage) {
    for (Cell cell = 0; cell < stages->cells; cell++) {
        const bool appears = stage == 0 && stages->graph->start.content[cell] == CONTENT_ESCORT;
        lp_model_add_row(&stages->model, LP_EQUAL, appears, "balance");
    }
    for (Cell cell = 0; cell < stages->cells; cell++) {
        lp_model_add_row(&stages->model, LP_AT_MOST, 1, "limit");
    }
    lp_model_add_row(&stages->model, LP_EQUAL, 1, "pull");
}

static void add_move(Stages *stages, StageColumn move) {
    const Layout *layout = &stages->graph->layout;
    LpModel *model = &stages->model;
    const int column = lp_model_add_column(
        model, move.kind == COLUMN_WALK ? LP_NONNEGATIVE : LP_BINARY, 0, "move");
    stages->moves = alloc_reserve(stages->moves, &stages->move_capacity, column + 1, sizeof move);
    stages->moves[column] = move;
    const int ends_in = move.stage + (move.kind != COLUMN_WALK);
    lp_model_put(model, balance_row(stages, move.stage, move.run.escort), column, 1);
    if (ends_in < stages->count) {
        lp_model_put(model, balance_row(stages, ends_in, move.run.last), column, -1);
    }
    for (int i = -1; move.kind != COLUMN_WALK && i < run_length(layout, move.run); i++) {
        lp_model_put(model, limit_row(stages, move.stage, run_load(layout, move.run, i)), column,
                     1);
    }
    if (move.kind == COLUMN_PULL) {
        lp_model_put(model, pull_row(stages, move.stage), column, 1);
    }
}

static void add_run(Stages *stages, int stage, Run run) {
    const Graph *graph = stages->graph;
    const Cell load = graph->stops[stage].cell;
    int index = run_length(&graph->layout, run) - 1;
    while (index >= 0 && run_load(&graph->layout, run, index) != load) {
        index--;
    }
    if (index < 0) {
        add_move(stages, (StageColumn){stage, COLUMN_WALK, run});
    } else if (run_load(&graph->layout, run, index - 1) == graph->stops[stage + 1].cell &&
               (run.last == load || graph->rules.moves == MOVES_BLOCK)) {
        add_move(stages, (StageColumn){stage, COLUMN_PULL, run});
    }
}

static void add_moves(Stages *stages, int stage) {
    for (Cell cell = 0; cell < stages->cells; cell++) {
        if (cell != stages->graph->stops[stage].cell) {
            add_move(stages, (StageColumn){stage, COLUMN_IDLE, {cell, cell}});
            Run runs[GRAPH_MAX_RUNS];
            const int count = graph_runs(stages->graph, cell, runs);
            for (int i = 0; i < count; i++) {
                add_run(stages, stage, runs[i]);
            }
        }
    }
}

/* As if the column were a step of its own. */
static Score score_of(const Stages *stages, int column) {
    const int length = run_length(&stages->graph->layout, stages->moves[column].run);
    return (Score){length > 0, length > 0, length, 0};
}

/* Ties go to fewer load moves or, if those are priced, to fewer runs. Returns the most that a unit
 * of cost can come to, tie-break included. */
static double set_costs(Stages *stages, ScoreWeights weights) {
    enum { HEAVY = 10000 };
    double dearest = HEAVY;
    for (int column = 0; column < stages->model.column_count; column++) {
        const Score score = score_of(stages, column);
        const double cost = weights_cost(weights, score);
        const double tie = (double)(weights.moves > 0 ? score.makespan : score.moves);
        stages->model.columns[column].cost = HEAVY * cost + tie;
        if (cost > 0) {
            dearest = fmax(dearest, HEAVY + tie / cost);
        }
    }
    return dearest;
}

typedef struct {
    const Layout *layout;
    bool empty[MAX_CELLS];
    Run *walks; /* of the present stage, still to be played */
    int walk_count;
    int walk_capacity;
    Plan plan;
} StagePlayer;

static void play(StagePlayer *player, Run run) {
    player->empty[run.escort] = false;
    player->empty[run.last] = true;
    plan_add_step(&player->plan, &run, 1);
}

/* The escort on the run that is nearest its end, or NO_CELL if the run must wait. */
static Cell foremost_escort(const StagePlayer *player, Run run) {
    if (!player->empty[run.escort] || player->empty[run.last]) {
        return NO_CELL;
    }
    int index = run_length(player->layout, run) - 1;
    while (!player->empty[run_load(player->layout, run, index)]) {
        index--;
    }
    return run_load(player->layout, run, index);
}

/* Plays a walk whose way is clear. Failing that, an escort in a walk's way does the last part of
 * it, and the first part is left for later. False once there is none to play. */
static bool play_a_walk(StagePlayer *player) {
    Run *walk = NULL;
    for (int i = 0; i < player->walk_count; i++) {
        const Cell escort = foremost_escort(player, player->walks[i]);
        if (escort == player->walks[i].escort || (escort != NO_CELL && !walk)) {
            walk = &player->walks[i];
        }
    }
    if (!walk) {
        return false;
    }
    const Cell escort = foremost_escort(player, *walk);
    play(player, (Run){escort, walk->last});
    walk->last = escort;
    if (walk->last == walk->escort) {
        *walk = player->walks[--player->walk_count];
    }
    return true;
}

/* The plan of a solution, a run to a step. */
static Plan read_plan(const Stages *stages, const double *values) {
    StagePlayer player = {.layout = &stages->graph->layout};
    for (Cell cell = 0; cell < stages->cells; cell++) {
        player.empty[cell] = stages->graph->start.content[cell] == CONTENT_ESCORT;
    }
    for (int stage = 0, column = 0; stage < stages->count; stage++) {
        Run pull = {0};
        player.walk_count = 0;
        for (; column < stages->model.column_count && stages->moves[column].stage == stage;
             column++) {
            const StageColumn move = stages->moves[column];
            const long times = lround(values[column]);
            pull = move.kind == COLUMN_PULL && times > 0 ? move.run : pull;
            for (long i = 0; move.kind == COLUMN_WALK && i < times; i++) {
                player.walks = alloc_reserve(player.walks, &player.walk_capacity,
                                             player.walk_count + 1, sizeof(Run));
                player.walks[player.walk_count++] = move.run;
            }
        }
        while (play_a_walk(&player)) {
        }
        play(&player, pull);
    }
    free(player.walks);
    return player.plan;
}

/* Moves each run of a one-run-a-step plan up to the step after the last that uses its cells. */
static void pack(const Layout *layout, Plan *plan) {
    int last_use[MAX_CELLS] = {0};
    int *steps = alloc_array((size_t)plan->run_count, sizeof *steps);
    for (int r = 0; r < plan->run_count; r++) {
        const Run run = plan->runs[r];
        for (int i = -1; i < run_length(layout, run); i++) {
            steps[r] = max_int(steps[r], last_use[run_load(layout, run, i)] + 1);
        }
        for (int i = -1; i < run_length(layout, run); i++) {
            last_use[run_load(layout, run, i)] = steps[r];
        }
    }
    Plan packed = {0};
    while (packed.run_count < plan->run_count) {
        Run runs[MAX_CELLS / 2];
        int count = 0;
        for (int r = 0; r < plan->run_count; r++) {
            if (steps[r] == packed.step_count + 1) {
                runs[count++] = plan->runs[r];
            }
        }
        plan_add_step(&packed, runs, count);
    }
    free(steps);
    plan_free(plan);
    *plan = packed;
}

Status stages_check_size(const Graph *graph, int count, Error *error) {
    long long variables = 0;
    for (Cell cell = 0; cell < layout_cell_count(&graph->layout); cell++) {
        Run runs[GRAPH_MAX_RUNS];
        variables += (long long)count * (graph_runs(graph, cell, runs) + 1);
    }
    if (variables <= MOST_VARIABLES) {
        return STATUS_OK;
    }
    return error_set(error, STATUS_INVALID,
                     "the ME model is too large for GLPK: a path of %d moves takes %lld variables, "
                     "and the limit is %d; use the engine search",
                     count, variables, MOST_VARIABLES);
}

static Status take_result(Mip *mip, const Stages *stages, const LpResult *result, double unit_price,
                          Error *error) {
    Plan plan = read_plan(stages, result->values);
    const bool parallel = mip->scenario->rules.parallel;
    if (parallel) {
        pack(&stages->graph->layout, &plan);
    }
    const Status status = mip_offer(mip, plan, error);
    /* The model counts a step for each run, which bounds nothing once runs share steps. */
    if (!parallel || mip->weights.makespan + mip->weights.flowtime == 0) {
        mip->bound = fmax(mip->bound, lp_round_bound(result->bound / unit_price));
        mip->fewest_moves = result->proved && mip->bound >= mip->cost;
    }
    return status;
}

Status stages_solve(Mip *mip, Error *error) {
    Stages stages = {.graph = mip->graph,
                     .cells = layout_cell_count(&mip->graph->layout),
                     .count = mip->graph->stop_count - 1};
    Status status = stages_check_size(stages.graph, stages.count, error);
    if (status != STATUS_OK) {
        return status;
    }
    for (int stage = 0; stage < stages.count; stage++) {
        add_rows(&stages, stage);
        add_moves(&stages, stage);
    }
    const double unit_price = set_costs(&stages, mip->weights);
    LpResult result;
    control_report(mip->control, "solving the staged model", -1);
    status = lp_solve(&stages.model, mip->options->memory_cap, mip->control, &result, error);
    if (status == STATUS_OK) {
        status = take_result(mip, &stages, &result, unit_price, error);
    }
    lp_result_free(&result);
    lp_model_free(&stages.model);
    free(stages.moves);
    return status;
}
