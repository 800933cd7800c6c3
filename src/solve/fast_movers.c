#include "config.h"

#include "upbs/solve/fast_movers.h"

#include <math.h>
#include <stdlib.h>

#include "solve/graph/heap.h"
#include "upbs/base/alloc.h"
#include "upbs/solve/sweep.h"

#define SHARE_OF_LOADS 0.2
#define SHARE_OF_REQUESTS 0.8

FastMovers fast_movers_paint(Scenario *scenario) {
    Layout *layout = &scenario->layout;
    const EvaluateOptions options = {.moves = scenario->rules.moves,
                                     .times = timing_run_times(&scenario->timing)};
    Evaluation *evaluation = alloc_array(1, sizeof *evaluation);
    sweep_layout(layout, options, NULL, evaluation, NULL);
    Heap quickest = {0};
    for (Cell cell = 0; cell < layout_cell_count(layout); cell++) {
        const Tally tally = evaluation->per_cell[cell];
        layout_set_demand(layout, cell, DEFAULT_DEMAND);
        if (layout_is_storage(layout, cell)) {
            heap_push(&quickest,
                      (HeapEntry){tally.unreachable ? COST_NONE : tally.total, cell, cell});
        }
    }
    FastMovers movers = {0, DEFAULT_DEMAND};
    if (quickest.count > 1) {
        movers.cells = max_int((int)lround(SHARE_OF_LOADS * quickest.count), 1);
        const double others = (quickest.count - movers.cells) * DEFAULT_DEMAND;
        movers.demand =
            (int)lround(others * SHARE_OF_REQUESTS / (1 - SHARE_OF_REQUESTS) / movers.cells);
    }
    for (int i = 0; i < movers.cells; i++) {
        layout_set_demand(layout, heap_pop(&quickest).item, movers.demand);
    }
    heap_free(&quickest);
    free(evaluation);
    return movers;
}
