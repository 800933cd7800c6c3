#include "config.h"

#include "upbs/model/position.h"

#include <stdlib.h>
#include <string.h>

static bool run_is_horizontal(const Layout *layout, Run run) {
    return layout_row(layout, run.escort) == layout_row(layout, run.last);
}

Direction run_direction(const Layout *layout, Run run) {
    if (run_is_horizontal(layout, run)) {
        return run.last < run.escort ? EAST : WEST;
    }
    return run.last < run.escort ? NORTH : SOUTH;
}

int run_length(const Layout *layout, Run run) {
    return abs(run.last - run.escort) / (run_is_horizontal(layout, run) ? 1 : layout->cols);
}

Cell run_load(const Layout *layout, Run run, int index) {
    return run.escort - (index + 1) * layout_stride(layout, run_direction(layout, run));
}

int64_t score_value(Score score, Objective objective) {
    if (objective == OBJECTIVE_MAKESPAN) {
        return score.makespan;
    }
    return objective == OBJECTIVE_FLOWTIME ? score.flowtime : score.moves;
}

static Content content_after_retrieval(Rules rules) {
    if (rules.after == AFTER_LEAVE) {
        return rules.parallel ? CONTENT_LEAVING : CONTENT_ESCORT;
    }
    return rules.after == AFTER_STAY ? CONTENT_PARKED : CONTENT_LOAD;
}

/* Ends a step: last step's leavers are gone, and requests on outputs are retrieved. */
static void settle_outputs(const Scenario *scenario, Position *position) {
    for (Cell cell = 0; cell < layout_cell_count(&scenario->layout); cell++) {
        Content *content = &position->content[cell];
        if (*content == CONTENT_LEAVING) {
            *content = CONTENT_ESCORT;
        } else if (*content == CONTENT_REQUESTED && scenario->layout.output[cell]) {
            *content = content_after_retrieval(scenario->rules);
            position->waiting--;
            position->score.makespan = position->step;
            position->score.flowtime += position->step;
        }
        if (*content == CONTENT_ESCORT) {
            position->label[cell] = 0;
        }
    }
}

void position_begin(const Scenario *scenario, Position *position) {
    static const char letters[] = "ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz";
    Cell requests[MAX_CELLS];
    const int count = scenario_find(scenario, CONTENT_REQUESTED, requests);
    *position = (Position){.waiting = count};
    memcpy(position->content, scenario->start, sizeof position->content);
    for (int i = 0; i < count; i++) {
        position->label[requests[i]] =
            (char)(count == 1 ? 'R' : letters[i % (COUNT_OF(letters) - 1)]);
    }
    settle_outputs(scenario, position);
}

/* Why the cell cannot slide as part of a run, or NULL if it can. */
static const char *obstacle(const Scenario *scenario, const Position *position, Run run,
                            Cell cell) {
    const Axis axis = scenario->layout.axis[cell];
    if (!axis_allows(axis, run_direction(&scenario->layout, run))) {
        return axis_phrase(axis);
    }
    switch (position->content[cell]) {
    case CONTENT_ESCORT:
        return cell == run.escort ? NULL : "is empty, so there is no load to slide";
    case CONTENT_LEAVING:
        return "is unusable for one step while its load leaves";
    case CONTENT_PARKED:
        return "holds a retrieved load, which stays";
    default:
        break;
    }
    if (cell == run.escort) {
        return "is not empty; loads slide only into an escort";
    }
    if (position->content[cell] == CONTENT_REQUESTED && cell != run.last &&
        scenario->rules.moves == MOVES_TANDEM) {
        return "holds a requested load, which must be the last of its run under tandem";
    }
    return NULL;
}

Status position_check_run(const Scenario *scenario, const Position *position, Run run,
                          Error *error) {
    const Layout *layout = &scenario->layout;
    if (min_int(run.escort, run.last) < 0 ||
        max_int(run.escort, run.last) >= layout_cell_count(layout)) {
        return error_set(error, STATUS_NO, "the move leaves the grid");
    }
    if (run.escort == run.last) {
        return error_set(error, STATUS_NO, "the move at %s slides no load",
                         cell_name(layout, run.last).text);
    }
    if (!run_is_horizontal(layout, run) &&
        layout_col(layout, run.escort) != layout_col(layout, run.last)) {
        return error_set(error, STATUS_NO, "%s is not in line with %s",
                         cell_name(layout, run.last).text, cell_name(layout, run.escort).text);
    }
    const int length = run_length(layout, run);
    for (int i = -1; i < length; i++) { /* load -1 is the escort's own cell */
        const Cell cell = run_load(layout, run, i);
        const char *reason = obstacle(scenario, position, run, cell);
        if (reason) {
            return error_set(error, STATUS_NO, "%s %s", cell_name(layout, cell).text, reason);
        }
    }
    if (length > 1 && scenario->rules.moves == MOVES_SINGLE) {
        return error_set(error, STATUS_NO, "%d loads slide at once; the rule single moves one",
                         length);
    }
    return STATUS_OK;
}

static Status check_disjoint(const Layout *layout, const Run *runs, int count, Error *error) {
    bool used[MAX_CELLS] = {false};
    for (int r = 0; r < count; r++) {
        for (int i = -1; i < run_length(layout, runs[r]); i++) {
            const Cell cell = run_load(layout, runs[r], i);
            if (used[cell]) {
                return error_set(error, STATUS_NO, "two runs share %s",
                                 cell_name(layout, cell).text);
            }
            used[cell] = true;
        }
    }
    return STATUS_OK;
}

static void slide(const Layout *layout, Position *position, Run run) {
    const int stride = layout_stride(layout, run_direction(layout, run));
    for (Cell to = run.escort; to != run.last; to -= stride) {
        position->content[to] = position->content[to - stride];
        position->label[to] = position->label[to - stride];
        position->score.moves++;
    }
    position->content[run.last] = CONTENT_ESCORT;
}

Status position_step(const Scenario *scenario, Position *position, const Run *runs, int count,
                     Error *error) {
    for (int r = 0; r < count; r++) {
        if (position_check_run(scenario, position, runs[r], error) != STATUS_OK) {
            return STATUS_NO;
        }
    }
    if (count > 1 && !scenario->rules.parallel) {
        return error_set(error, STATUS_NO,
                         "%d runs slide at once; without parallel moves a step holds one", count);
    }
    if (count > 1 && check_disjoint(&scenario->layout, runs, count, error) != STATUS_OK) {
        return STATUS_NO;
    }
    for (int r = 0; r < count; r++) {
        slide(&scenario->layout, position, runs[r]);
    }
    position->step++;
    settle_outputs(scenario, position);
    return STATUS_OK;
}
