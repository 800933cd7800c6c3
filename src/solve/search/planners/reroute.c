#include "config.h"

#include "solve/search/planners/reroute.h"

#include <stdlib.h>

#include "upbs/base/alloc.h"

enum { UNREACHED = INT32_MAX / 2 };

/* What a cell is used for in one step. */
typedef enum BYTE_SIZED {
    USE_NONE,
    USE_ESCORT, /* an escort stands on it, or runs over it */
    USE_LOAD,   /* it holds a requested or retrieved load, whatever an escort does with that */
} StepUse;

typedef struct {
    int moves;
    Cell from;
} BestRun;

/* The tables have a row for each step, and row 0 for the start. */
typedef struct {
    Problem *problem;
    int steps;
    int escort_count;
    int most_escorts;
    Cell *tracks; /* by step and escort: its cell after the step, or NO_CELL before it appears */
    StepUse *uses;
    BestRun *best; /* for the escort in hand, to each cell */
} Rerouting;

static Cell *track(const Rerouting *work, int step, int escort) {
    return &work->tracks[step * work->most_escorts + escort];
}

static Run run_of(const Rerouting *work, int step, int escort) {
    return (Run){*track(work, step - 1, escort), *track(work, step, escort)};
}

/* The way that the escort goes. */
static Direction heading_of(const Rerouting *work, Run run) {
    return direction_opposite(run_direction(&work->problem->layout, run));
}

static void mark_track(const Rerouting *work, int escort, StepUse use) {
    const Floor *floor = &work->problem->floor;
    for (int step = 1; step <= work->steps; step++) {
        const Run run = run_of(work, step, escort);
        StepUse *uses = &work->uses[step * floor->cells];
        for (Cell cell = run.escort; cell != NO_CELL;
             cell = cell == run.last ? NO_CELL : floor_link(floor, cell, heading_of(work, run))) {
            uses[cell] = uses[cell] == USE_LOAD ? USE_LOAD : use;
        }
    }
}

/* Follows the escorts through the step that has just led to `position`, and notes the new ones. */
static void record_step(Rerouting *work, const Position *position, Step step) {
    const int now = position->step;
    const int cells = work->problem->floor.cells;
    bool is_tracked[MAX_CELLS] = {false};
    for (int escort = 0; escort < work->most_escorts; escort++) {
        Cell cell = now > 0 ? *track(work, now - 1, escort) : NO_CELL;
        for (int i = 0; i < step.count; i++) {
            if (step.runs[i].escort == cell) {
                cell = step.runs[i].last;
                break;
            }
        }
        *track(work, now, escort) = cell;
        if (cell != NO_CELL) {
            is_tracked[cell] = true;
        }
    }
    for (Cell cell = 0; cell < cells; cell++) {
        const Content content = position->content[cell];
        if (content == CONTENT_ESCORT && !is_tracked[cell]) {
            *track(work, now, work->escort_count++) = cell;
        } else if (content != CONTENT_ESCORT && content != CONTENT_LOAD) {
            work->uses[(now + 1) * cells + cell] = USE_LOAD;
        }
    }
}

/* The first and the last requested load that `run` moves; NO_CELL if it moves none. */
static Run pushed_by(const Rerouting *work, int step, Run run) {
    const Floor *floor = &work->problem->floor;
    Run pushed = {NO_CELL, NO_CELL};
    for (Cell cell = run.escort; cell != run.last;) {
        cell = floor_link(floor, cell, heading_of(work, run));
        if (work->uses[step * floor->cells + cell] == USE_LOAD) {
            pushed = (Run){pushed.escort == NO_CELL ? cell : pushed.escort, cell};
        }
    }
    return pushed;
}

/* Tries each run from `from` towards `way` that moves just the loads `pushed`. */
static void try_runs(const Rerouting *work, int step, Cell from, Direction way, Run pushed) {
    const Floor *floor = &work->problem->floor;
    const StepUse *uses = &work->uses[step * floor->cells];
    BestRun *best = &work->best[step * floor->cells];
    int moves = best[from - floor->cells].moves;
    bool is_among = false;
    bool is_done = pushed.last == NO_CELL;
    for (Cell cell = floor_link(floor, from, way); cell != NO_CELL;
         cell = floor_link(floor, cell, way)) {
        is_among |= cell == pushed.escort;
        if (uses[cell] != USE_NONE && !is_among) {
            return;
        }
        is_among &= cell != pushed.last;
        is_done |= cell == pushed.last;
        if (++moves < best[cell].moves && is_done) {
            best[cell] = (BestRun){moves, from};
        }
        if (floor->moves == MOVES_SINGLE || (floor->moves == MOVES_TANDEM && cell == pushed.last)) {
            return;
        }
    }
}

/* Extends the best ways by one step, but none that has `limit` load moves already. */
static void fill_step(const Rerouting *work, int step, int escort, int limit) {
    const int cells = work->problem->floor.cells;
    const Run old = run_of(work, step, escort);
    const Run pushed = pushed_by(work, step, old);
    BestRun *best = &work->best[step * cells];
    for (Cell cell = 0; cell < cells; cell++) {
        best[cell].moves = UNREACHED;
    }
    for (Cell cell = 0; cell < cells; cell++) {
        const int moves = best[cell - cells].moves;
        if (moves >= limit || work->uses[step * cells + cell] != USE_NONE) {
            continue;
        }
        if (pushed.last == NO_CELL && moves <= best[cell].moves) {
            best[cell] = (BestRun){moves, cell};
        }
        for (Direction way = 0; way < DIRECTION_COUNT; way++) {
            if (pushed.last == NO_CELL || way == heading_of(work, old)) {
                try_runs(work, step, cell, way, pushed);
            }
        }
    }
}

/* True if the escort now makes fewer load moves. */
static bool reroute_escort(const Rerouting *work, int escort) {
    const Floor *floor = &work->problem->floor;
    int first = work->steps;
    int old_moves = 0;
    for (; first > 0 && *track(work, first - 1, escort) != NO_CELL; first--) {
        const Run run = run_of(work, first, escort);
        old_moves += floor_blocks(floor, run.escort, run.last);
    }
    if (old_moves == 0) {
        return false;
    }
    mark_track(work, escort, USE_NONE);
    for (Cell cell = 0; cell < floor->cells; cell++) {
        work->best[first * floor->cells + cell].moves =
            cell == *track(work, first, escort) ? 0 : UNREACHED;
    }
    for (int step = first + 1; step <= work->steps; step++) {
        fill_step(work, step, escort, old_moves);
    }
    const BestRun *ends = &work->best[work->steps * floor->cells];
    Cell cell = 0;
    for (Cell other = 1; other < floor->cells; other++) {
        cell = ends[other].moves < ends[cell].moves ? other : cell;
    }
    const bool gains = ends[cell].moves < old_moves;
    for (int step = work->steps; gains && step > first; step--) {
        *track(work, step, escort) = cell;
        cell = work->best[step * floor->cells + cell].from;
    }
    mark_track(work, escort, USE_ESCORT);
    return gains;
}

static void offer_tracks(const Rerouting *work) {
    Plan plan = {0};
    for (int step = 1; step <= work->steps; step++) {
        Run runs[MAX_CELLS];
        int count = 0;
        for (int escort = 0; escort < work->escort_count; escort++) {
            runs[count] = run_of(work, step, escort);
            count += runs[count].escort != NO_CELL && runs[count].escort != runs[count].last;
        }
        plan_add_step(&plan, runs, count);
    }
    problem_offer(work->problem, &plan);
    plan_free(&plan);
}

int64_t reroute_work(const Problem *problem, const Plan *plan) {
    enum { USUAL_PASSES = 3 };
    return (int64_t)USUAL_PASSES * plan->step_count * problem->floor.cells *
           (problem->escort_count + problem->load_count);
}

void reroute_offer(Problem *problem, const Plan *plan) {
    const size_t rows = (size_t)plan->step_count + 2;
    const size_t cells = (size_t)problem->floor.cells;
    const int most_escorts = problem->escort_count + problem->load_count;
    Rerouting work = {.problem = problem,
                      .most_escorts = most_escorts,
                      .tracks = alloc_array(rows * (size_t)most_escorts, sizeof(Cell)),
                      .uses = alloc_array(rows * cells, sizeof(StepUse)),
                      .best = alloc_array(rows * cells, sizeof(BestRun))};
    Position position = problem->start;
    record_step(&work, &position, (Step){0});
    while (position.waiting > 0) {
        const Step step = plan_step(plan, work.steps++);
        position_step(problem->scenario, &position, step.runs, step.count, NULL);
        record_step(&work, &position, step);
    }
    for (int escort = 0; escort < work.escort_count; escort++) {
        mark_track(&work, escort, USE_ESCORT);
    }
    for (int escort = 0, in_vain = 0; in_vain < work.escort_count && problem_check(problem);
         escort = (escort + 1) % work.escort_count) {
        in_vain = reroute_escort(&work, escort) ? 1 : in_vain + 1;
        problem->work += work.steps * problem->floor.cells;
    }
    offer_tracks(&work);
    free(work.tracks);
    free(work.uses);
    free(work.best);
}
