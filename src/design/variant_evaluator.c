#include "config.h"

#include "design/variant_evaluator.h"

#include <stdlib.h>
#include <string.h>

#include "upbs/base/alloc.h"
#include "upbs/base/workers.h"
#include "upbs/solve/evaluator.h"
#include "upbs/solve/sweep.h"

_Static_assert((int)VARIANT_MAX_BATCH == (int)SWEEP_LANES, "a batch fills the lanes");

/* Below this many cells, one layout's changes take less time than starting threads. */
enum { THREADED_CELLS = 50 };

/* One thread's room. */
typedef struct {
    Sweeper *sweeper;
    Axis *variants; /* a batch of them */
    int64_t evaluations;
    Layout layout; /* these two serve the evaluators that take one layout at a time */
    Evaluation evaluation;
} Workspace;

struct VariantEvaluator {
    Layout floor;
    MoveRule moves;
    int escort_count;
    bool safe_when_full;
    Tally (*evaluate)(const Layout *layout, MoveRule moves);
    Control *control;
    atomic_bool stopped;
    Status status; /* these two say why, and belong to the thread that set `stopped` */
    Error error;
    Workspace *workspaces[CONTROL_MAX_THREADS]; /* each made by its thread, on first use */
};

VariantEvaluator *variant_evaluator_new(const Layout *floor, const DesignRequest *request,
                                        Control *control) {
    VariantEvaluator *evaluator = alloc_array(1, sizeof *evaluator);
    evaluator->floor = *floor;
    evaluator->moves = request->moves;
    evaluator->escort_count = max_int(request->escort_count, 1);
    evaluator->safe_when_full = request->safe_when_full;
    evaluator->evaluate = request->evaluate;
    evaluator->control = control;
    return evaluator;
}

void variant_evaluator_free(VariantEvaluator *evaluator) {
    for (int i = 0; i < CONTROL_MAX_THREADS; i++) {
        if (evaluator->workspaces[i]) {
            sweeper_free(evaluator->workspaces[i]->sweeper);
            free(evaluator->workspaces[i]->variants);
            free(evaluator->workspaces[i]);
        }
    }
    free(evaluator);
}

bool variant_evaluator_stopped(const VariantEvaluator *evaluator) {
    return evaluator->stopped;
}

Status variant_evaluator_status(const VariantEvaluator *evaluator, Error *error) {
    return evaluator->stopped ? error_set(error, evaluator->status, "%s", evaluator->error.text)
                              : STATUS_OK;
}

int64_t variant_evaluator_evaluations(const VariantEvaluator *evaluator) {
    int64_t sum = 0;
    for (int i = 0; i < CONTROL_MAX_THREADS; i++) {
        sum += evaluator->workspaces[i] ? evaluator->workspaces[i]->evaluations : 0;
    }
    return sum;
}

static bool can_sweep(const VariantEvaluator *evaluator) {
    return evaluator->escort_count == 1 && !evaluator->evaluate;
}

int variant_evaluator_batch_size(const VariantEvaluator *evaluator) {
    return can_sweep(evaluator) && sweep_has_lanes(&evaluator->floor) ? SWEEP_LANES : 1;
}

int variant_evaluator_list_restrictions(const Axis *axes, int cells, Change *changes) {
    int count = 0;
    for (Cell cell = 0; cell < cells; cell++) {
        if (axes[cell] == AXIS_BOTH) {
            changes[count++] = (Change){cell, AXIS_HORIZONTAL};
            changes[count++] = (Change){cell, AXIS_VERTICAL};
        }
    }
    return count;
}

static Workspace *workspace_of(VariantEvaluator *evaluator, int worker) {
    if (!evaluator->workspaces[worker]) {
        Workspace *workspace = alloc_array(1, sizeof *workspace);
        workspace->sweeper = sweeper_new(
            &evaluator->floor, (EvaluateOptions){.moves = evaluator->moves}, sweep_best_path());
        workspace->variants =
            alloc_array(SWEEP_LANES, (size_t)layout_cell_count(&evaluator->floor));
        workspace->layout = evaluator->floor;
        evaluator->workspaces[worker] = workspace;
    }
    return evaluator->workspaces[worker];
}

static Status evaluate_one(const VariantEvaluator *evaluator, Workspace *workspace, Tally *tally,
                           Error *error) {
    if (evaluator->evaluate) {
        *tally = evaluator->evaluate(&workspace->layout, evaluator->moves);
        return STATUS_OK;
    }
    if (evaluator->safe_when_full) {
        sweeper_variants(workspace->sweeper, workspace->layout.axis, 1, NULL, tally);
        if (tally->unreachable > 0) {
            return STATUS_OK;
        }
    }
    /* No control: this thread is one of many, and design_check keeps the work short. */
    const Status status = evaluator_run(
        &workspace->layout,
        (EvaluateOptions){.moves = evaluator->moves, .escort_count = evaluator->escort_count}, NULL,
        &workspace->evaluation, error);
    *tally = workspace->evaluation.tally;
    if (status == STATUS_OK && !workspace->evaluation.exact) {
        return error_set(error, STATUS_LIMIT,
                         "E[RD] with %d escorts does not fit in memory; use fewer",
                         evaluator->escort_count);
    }
    return status;
}

static Status evaluate_all(const VariantEvaluator *evaluator, Workspace *workspace,
                           const Axis *variants, int count, Tally *tallies, Error *error) {
    if (can_sweep(evaluator)) {
        const Status status =
            sweeper_variants(workspace->sweeper, variants, count, evaluator->control, tallies);
        return status == STATUS_OK ? STATUS_OK : control_check(evaluator->control, error);
    }
    const int cells = layout_cell_count(&evaluator->floor);
    Status status = STATUS_OK;
    for (int i = 0; i < count && status == STATUS_OK; i++) {
        memcpy(workspace->layout.axis, &variants[i * cells], (size_t)cells);
        status = control_check(evaluator->control, error);
        if (status == STATUS_OK) {
            status = evaluate_one(evaluator, workspace, &tallies[i], error);
        }
    }
    return status;
}

bool variant_evaluator_variants(VariantEvaluator *evaluator, int worker, const Axis *variants,
                                int count, Tally *tallies) {
    if (evaluator->stopped) {
        return false;
    }
    Workspace *workspace = workspace_of(evaluator, worker);
    Error error;
    const Status status = evaluate_all(evaluator, workspace, variants, count, tallies, &error);
    if (status == STATUS_OK) {
        workspace->evaluations += count;
    } else if (!atomic_exchange(&evaluator->stopped, true)) {
        evaluator->status = status;
        evaluator->error = error;
    }
    return status == STATUS_OK;
}

bool variant_evaluator_start(VariantEvaluator *evaluator, Tally *tally, Tally *baseline) {
    if (!variant_evaluator_variants(evaluator, 0, evaluator->floor.axis, 1, tally)) {
        return false;
    }
    Layout plain;
    layout_baseline(&evaluator->floor, &plain);
    *baseline = *tally;
    return layout_equal(&plain, &evaluator->floor) ||
           variant_evaluator_variants(evaluator, 0, plain.axis, 1, baseline);
}

bool variant_evaluator_changes_here(VariantEvaluator *evaluator, int worker, const Axis *base,
                                    const Change *changes, int count, Tally *tallies) {
    const int cells = layout_cell_count(&evaluator->floor);
    Axis *variants = workspace_of(evaluator, worker)->variants;
    for (int done = 0; done < count && !evaluator->stopped; done += SWEEP_LANES) {
        const int batch = min_int(count - done, SWEEP_LANES);
        for (int i = 0; i < batch; i++) {
            memcpy(&variants[i * cells], base, (size_t)cells);
            variants[i * cells + changes[done + i].cell] = changes[done + i].axis;
        }
        variant_evaluator_variants(evaluator, worker, variants, batch, &tallies[done]);
    }
    return !evaluator->stopped;
}

typedef struct {
    VariantEvaluator *evaluator;
    const Axis *base;
    const Change *changes;
    int count;
    const char *phase;
    Tally *tallies;
} ChangeList;

static void try_batch(void *context, int task, int worker) {
    const ChangeList *list = context;
    const int size = variant_evaluator_batch_size(list->evaluator);
    const int first = task * size;
    if (list->phase) {
        control_report(list->evaluator->control, list->phase, (double)first / list->count);
    }
    variant_evaluator_changes_here(list->evaluator, worker, list->base, &list->changes[first],
                                   min_int(size, list->count - first), &list->tallies[first]);
}

bool variant_evaluator_changes(VariantEvaluator *evaluator, const Axis *base, const Change *changes,
                               int count, const char *phase, Tally *tallies) {
    ChangeList list = {evaluator, base, changes, count, phase, tallies};
    const bool quick =
        evaluator->escort_count == 1 && layout_cell_count(&evaluator->floor) < THREADED_CELLS;
    const int size = variant_evaluator_batch_size(evaluator);
    workers_run(quick ? 1 : control_threads(evaluator->control), (count + size - 1) / size,
                try_batch, &list);
    return !evaluator->stopped;
}
