#include "config.h"

#include "solve/request.h"

#include <stddef.h>

#include "upbs/model/position.h"

Status request_check(const Scenario *scenario, bool *finished, Error *error) {
    if (scenario_find(scenario, CONTENT_REQUESTED, NULL) == 0) {
        return error_set(error, STATUS_INVALID, "no load is requested; request one");
    }
    Position start;
    position_begin(scenario, &start);
    *finished = start.waiting == 0;
    if (*finished) {
        return STATUS_OK;
    }
    if (layout_count_outputs(&scenario->layout) == 0) {
        return error_set(error, STATUS_NO, "no plan exists: there is no output; mark one");
    }
    for (Cell cell = 0; cell < layout_cell_count(&scenario->layout); cell++) {
        if (start.content[cell] == CONTENT_ESCORT || start.content[cell] == CONTENT_LEAVING) {
            return STATUS_OK;
        }
    }
    return error_set(error, STATUS_NO,
                     "no plan exists: with no escort nothing can move; empty a cell");
}
