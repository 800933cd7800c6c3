/* Runs that follow on in a line are joined. With parallel moves, each then takes the first step
 * after the last use of any of its cells. */
#include "config.h"

#include "solve/dispatch/packing.h"

#include "solve/graph/heap.h"
#include "upbs/base/alloc.h"

typedef struct {
    const DispatchModel *model;
    bool requested[MAX_CELLS];
    int busy[MAX_CELLS]; /* the last step that uses each cell */
    Heap by_step;        /* a run is an entry's rank and item */
} Packing;

static bool can_join(const Packing *packing, Run run, Run next) {
    const Layout *layout = &packing->model->layout;
    const MoveRule moves = packing->model->terms.rules.moves;
    return next.escort == run.last && run_direction(layout, next) == run_direction(layout, run) &&
           (moves == MOVES_BLOCK || (moves == MOVES_TANDEM && !packing->requested[run.last]));
}

static void schedule(Packing *packing, Run run) {
    const DispatchModel *model = packing->model;
    const int stride = layout_stride(&model->layout, run_direction(&model->layout, run));
    int step = 1 + (model->terms.rules.parallel ? packing->busy[run.last] : packing->by_step.count);
    for (Cell cell = run.escort; cell != run.last; cell -= stride) {
        step = max_int(step, 1 + packing->busy[cell]);
    }
    for (Cell cell = run.escort; cell != run.last; cell -= stride) {
        const bool retrieves = packing->requested[cell - stride] && model->layout.output[cell];
        packing->requested[cell] = packing->requested[cell - stride] && !retrieves;
        packing->busy[cell] = step + (retrieves ? model->hold : 0);
    }
    packing->requested[run.last] = false;
    packing->busy[run.last] = step;
    heap_push(&packing->by_step, (HeapEntry){step, run.escort, run.last});
}

Plan packing_shorten(const DispatchModel *model, const DispatchState *start, const Plan *plan) {
    Packing *packing = alloc_array(1, sizeof *packing);
    packing->model = model;
    for (int i = 0; i < start->load_count; i++) {
        packing->requested[start->loads[i].cell] = true;
    }
    for (int i = 0; i < start->hold_count; i++) {
        packing->busy[start->holds[i].cell] = start->holds[i].steps;
    }
    for (int i = 0; i < plan->run_count;) {
        Run run = plan->runs[i++];
        while (i < plan->run_count && can_join(packing, run, plan->runs[i])) {
            run.last = plan->runs[i++].last;
        }
        schedule(packing, run);
    }
    Plan packed = {0};
    while (packing->by_step.count > 0) {
        Run runs[MAX_CELLS / 2];
        int count = 0;
        while (packing->by_step.count > 0 &&
               packing->by_step.entries[0].key == packed.step_count + 1) {
            const HeapEntry entry = heap_pop(&packing->by_step);
            runs[count++] = (Run){entry.rank, entry.item};
        }
        plan_add_step(&packed, runs, count);
    }
    heap_free(&packing->by_step);
    free(packing);
    return packed;
}
