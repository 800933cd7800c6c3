#include "config.h"

#include "upbs/app/history.h"

#include <stdint.h>
#include <stdlib.h>

#include "upbs/base/alloc.h"

enum { AXIS_MASK = 3, OUTPUT_BIT = 4, CONTENT_SHIFT = 3 };

struct Snapshot {
    int cols;
    int rows;
    Rules rules;
    Objective objective;
    double cost_ratio;
    uint8_t *cells;
};

static void keep_first(History *history, int count) {
    while (history->count > count) {
        free(history->states[--history->count].cells);
    }
}

void history_push(History *history, const Scenario *scenario) {
    const Layout *layout = &scenario->layout;
    uint8_t *cells = alloc_array((size_t)layout_cell_count(layout), sizeof *cells);
    for (Cell cell = 0; cell < layout_cell_count(layout); cell++) {
        cells[cell] = (uint8_t)(layout->axis[cell] | (layout->output[cell] ? OUTPUT_BIT : 0) |
                                scenario->start[cell] << CONTENT_SHIFT);
    }
    keep_first(history, history->present + 1);
    history->states =
        alloc_reserve(history->states, &history->capacity, history->count + 1, sizeof(Snapshot));
    history->present = history->count++;
    history->states[history->present] =
        (Snapshot){layout->cols,        layout->rows,         scenario->rules,
                   scenario->objective, scenario->cost_ratio, cells};
}

bool history_move(History *history, int steps, Scenario *scenario) {
    if (history->present + steps < 0 || history->present + steps >= history->count) {
        return false;
    }
    history->present += steps;
    const Snapshot *state = &history->states[history->present];
    *scenario = (Scenario){.layout = {.cols = state->cols, .rows = state->rows},
                           .rules = state->rules,
                           .objective = state->objective,
                           .cost_ratio = state->cost_ratio};
    for (Cell cell = 0; cell < layout_cell_count(&scenario->layout); cell++) {
        scenario->layout.axis[cell] = (Axis)(state->cells[cell] & AXIS_MASK);
        scenario->layout.output[cell] = (state->cells[cell] & OUTPUT_BIT) != 0;
        scenario->start[cell] = (Content)(state->cells[cell] >> CONTENT_SHIFT);
    }
    return true;
}

void history_free(History *history) {
    keep_first(history, 0);
    free(history->states);
    *history = (History){0};
}
