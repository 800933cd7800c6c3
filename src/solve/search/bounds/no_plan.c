#include "config.h"

#include "solve/search/bounds/no_plan.h"

#include "solve/one_load/passage.h"

enum { PASSAGE_WORK = 1 << 21 };

static Status check_room_to_stay(const Problem *problem, Error *error) {
    if (problem->scenario->rules.after != AFTER_STAY ||
        problem->load_count <= problem->output_count) {
        return STATUS_OK;
    }
    return error_set(error, STATUS_NO,
                     "no plan exists: %d load%s cannot stay on %d free output%s within reach; "
                     "mark more outputs",
                     problem->load_count, plural(problem->load_count), problem->output_count,
                     plural(problem->output_count));
}

Status no_plan_check_at_once(const Problem *problem, Error *error) {
    if (problem->load_count == 0) {
        return STATUS_OK;
    }
    if (problem->escort_count == 0) {
        return error_set(error, STATUS_NO, "no plan exists: there is no escort; empty a cell");
    }
    if (check_room_to_stay(problem, error) != STATUS_OK) {
        return STATUS_NO;
    }
    for (int i = 0; i < problem->load_count; i++) {
        if (floor_level(&problem->floor, problem->loads[i]) == FAR) {
            return error_set(error, STATUS_NO,
                             "no plan exists: the load on %s is cut off from the outputs; open a "
                             "way to one",
                             cell_name(&problem->layout, problem->loads[i]).text);
        }
    }
    return STATUS_OK;
}

Status no_plan_check(Problem *problem, Error *error) {
    const Status status = no_plan_check_at_once(problem, error);
    if (status != STATUS_OK || problem->load_count == 0) {
        return status;
    }
    problem->work_limit = PASSAGE_WORK;
    const Cell trapped = passage_find_trapped(problem);
    if (trapped != NO_CELL) {
        return error_set(error, STATUS_NO,
                         "no plan exists: too few escorts can get ahead of the load on %s; add an "
                         "escort or widen its way out",
                         cell_name(&problem->layout, trapped).text);
    }
    return check_room_to_stay(problem, error);
}
