#include "config.h"

#include "solve/search/planners/one_by_one.h"

#include <assert.h>

#include "solve/search/planners/multi_escort.h"
#include "solve/search/planners/one_escort.h"

enum { MULTI_ESCORT_WORK = 1 << 22 };

typedef struct {
    Problem *problem;
    Layout layout; /* with an X where a load is parked */
    Floor floor;
    Position position;
    Plan plan;
} Serial;

static void play(Serial *serial, const Run *runs, int count) {
    const Status status =
        position_step(serial->problem->scenario, &serial->position, runs, count, NULL);
    assert(status == STATUS_OK);
    (void)status;
    plan_add_step(&serial->plan, runs, count);
}

/* Plays a run that was planned as if only ordinary loads stood in its way. Another escort on the
 * line takes over there. It ends early if any load is retrieved. */
static void play_in_parts(Serial *serial, Run run) {
    const Content *content = serial->position.content;
    const int stride = -layout_stride(&serial->layout, run_direction(&serial->layout, run));
    const int waiting = serial->position.waiting;
    Cell escort = run.escort;
    for (Cell cell = escort; cell != run.last && serial->position.waiting == waiting;) {
        cell += stride;
        if (content[cell] == CONTENT_ESCORT) {
            escort = cell;
        } else if (cell == run.last || content[cell + stride] == CONTENT_ESCORT ||
                   (content[cell] == CONTENT_REQUESTED && serial->floor.moves != MOVES_BLOCK)) {
            play(serial, &(Run){escort, cell}, 1);
            escort = cell;
        }
    }
}

/* The cell with `content` and the least distance below FAR, or NO_CELL. */
static Cell nearest(const Serial *serial, Content content, const int16_t *distances) {
    Cell best = NO_CELL;
    for (Cell cell = 0; cell < serial->floor.cells; cell++) {
        if (serial->position.content[cell] == content &&
            distances[cell] < (best == NO_CELL ? FAR : distances[best])) {
            best = cell;
        }
    }
    return best;
}

/* Plans for `load` with one of the nearest escorts or, failing that, with them all. */
static Status plan_load(Serial *serial, Cell load, Plan *plan) {
    Problem *problem = serial->problem;
    int16_t distances[MAX_CELLS];
    floor_distances(&serial->floor, MOVES_SINGLE, load, NO_CELL, distances);
    Status status = STATUS_NO;
    for (int tries = 0; tries < DIRECTION_COUNT && status == STATUS_NO; tries++) {
        const Cell escort = nearest(serial, CONTENT_ESCORT, distances);
        if (escort == NO_CELL) {
            break;
        }
        distances[escort] = FAR;
        status = one_escort_plan(&serial->floor, load, escort,
                                 problem->scenario->objective == OBJECTIVE_MOVES, problem->control,
                                 plan);
    }
    problem->work_limit = problem->work + MULTI_ESCORT_WORK;
    if (status == STATUS_NO &&
        multi_escort_plan(problem, &serial->floor, serial->position.content, load, plan)) {
        return STATUS_OK;
    }
    return status;
}

/* Retrieves at least one more load, the nearest if it can. */
static bool retrieve_next(Serial *serial) {
    int16_t levels[MAX_CELLS];
    for (Cell cell = 0; cell < serial->floor.cells; cell++) {
        levels[cell] = serial->floor.sites[cell].level;
    }
    Plan plan = {0};
    Status status = STATUS_NO;
    while (status != STATUS_OK && problem_check(serial->problem)) {
        const Cell load = nearest(serial, CONTENT_REQUESTED, levels);
        if (load == NO_CELL) {
            break;
        }
        levels[load] = FAR;
        status = plan_load(serial, load, &plan);
    }
    const int waiting = serial->position.waiting;
    for (int i = 0;
         status == STATUS_OK && i < plan.run_count && serial->position.waiting == waiting; i++) {
        play_in_parts(serial, plan.runs[i]);
    }
    plan_free(&plan);
    return status == STATUS_OK;
}

/* Waits for leaving loads to go, and takes the cells of parked ones off the floor. */
static void clear_outputs(Serial *serial) {
    bool changed = !serial->floor.sites;
    for (Cell cell = 0; cell < layout_cell_count(&serial->layout); cell++) {
        if (serial->position.content[cell] == CONTENT_LEAVING) {
            play(serial, NULL, 0);
        } else if (serial->position.content[cell] == CONTENT_PARKED &&
                   serial->layout.output[cell]) {
            serial->layout.axis[cell] = AXIS_NONE;
            serial->layout.output[cell] = false;
            changed = true;
        }
    }
    if (changed) {
        floor_free(&serial->floor);
        serial->floor = floor_build(&serial->layout, serial->problem->floor.moves);
    }
}

bool one_by_one_plan(Problem *problem) {
    Serial serial = {.problem = problem, .layout = problem->layout, .position = problem->start};
    bool going = true;
    while (going && serial.position.waiting > 0) {
        clear_outputs(&serial);
        going = retrieve_next(&serial);
    }
    if (going) {
        problem_offer(problem, &serial.plan);
    }
    plan_free(&serial.plan);
    floor_free(&serial.floor);
    return going;
}
