#include "config.h"

#include "design/judge.h"

#include <stdlib.h>
#include <string.h>

#include "upbs/base/alloc.h"
#include "upbs/base/workers.h"
#include "upbs/solve/search.h"
#include "upbs/solve/sweep.h"

_Static_assert((int)JUDGE_MAX_BATCH == (int)SWEEP_LANES, "a batch fills the lanes");

/* Below this many cells, one layout's changes take less time than starting threads. */
enum { THREADED_CELLS = 50 };

/* One thread's room. */
typedef struct {
    Sweeper *sweeper;
    Axis *variants; /* a batch of them */
    int64_t evaluations;
    Layout layout; /* these two serve the evaluators that take one layout at a time */
    Evaluation evaluation;
} Desk;

struct Judge {
    Layout floor;
    MoveRule moves;
    int escort_count;
    bool safe_when_full;
    Tally (*evaluate)(const Layout *layout, MoveRule moves);
    Control *control;
    atomic_bool stopped;
    Status status; /* these two say why, and belong to the thread that set `stopped` */
    Error error;
    Desk *desks[CONTROL_MAX_THREADS]; /* each made by its thread, on first use */
};

Judge *judge_new(const Layout *floor, const DesignRequest *request, Control *control) {
    Judge *judge = alloc_array(1, sizeof *judge);
    judge->floor = *floor;
    judge->moves = request->moves;
    judge->escort_count = max_int(request->escort_count, 1);
    judge->safe_when_full = request->safe_when_full;
    judge->evaluate = request->evaluate;
    judge->control = control;
    return judge;
}

void judge_free(Judge *judge) {
    for (int i = 0; i < CONTROL_MAX_THREADS; i++) {
        if (judge->desks[i]) {
            sweep_free(judge->desks[i]->sweeper);
            free(judge->desks[i]->variants);
            free(judge->desks[i]);
        }
    }
    free(judge);
}

bool judge_stopped(const Judge *judge) {
    return judge->stopped;
}

Status judge_status(const Judge *judge, Error *error) {
    return judge->stopped ? error_set(error, judge->status, "%s", judge->error.text) : STATUS_OK;
}

int64_t judge_evaluations(const Judge *judge) {
    int64_t sum = 0;
    for (int i = 0; i < CONTROL_MAX_THREADS; i++) {
        sum += judge->desks[i] ? judge->desks[i]->evaluations : 0;
    }
    return sum;
}

static bool can_sweep(const Judge *judge) {
    return judge->escort_count == 1 && !judge->evaluate;
}

int judge_batch_size(const Judge *judge) {
    return can_sweep(judge) && sweep_has_lanes(&judge->floor) ? SWEEP_LANES : 1;
}

int judge_list_restrictions(const Axis *axes, int cells, Change *changes) {
    int count = 0;
    for (Cell cell = 0; cell < cells; cell++) {
        if (axes[cell] == AXIS_BOTH) {
            changes[count++] = (Change){cell, AXIS_HORIZONTAL};
            changes[count++] = (Change){cell, AXIS_VERTICAL};
        }
    }
    return count;
}

static Desk *desk_of(Judge *judge, int worker) {
    if (!judge->desks[worker]) {
        Desk *desk = alloc_array(1, sizeof *desk);
        desk->sweeper = sweep_new(&judge->floor, judge->moves, sweep_best_path());
        desk->variants = alloc_array(SWEEP_LANES, (size_t)layout_cell_count(&judge->floor));
        desk->layout = judge->floor;
        judge->desks[worker] = desk;
    }
    return judge->desks[worker];
}

static Status evaluate_one(const Judge *judge, Desk *desk, Tally *tally, Error *error) {
    if (judge->evaluate) {
        *tally = judge->evaluate(&desk->layout, judge->moves);
        return STATUS_OK;
    }
    if (judge->safe_when_full) {
        sweep_variants(desk->sweeper, desk->layout.axis, 1, NULL, tally);
        if (tally->unreachable > 0) {
            return STATUS_OK;
        }
    }
    /* No control: this thread is one of many, and design_check keeps the work short. */
    const Status status = search_evaluate(&desk->layout, judge->moves, judge->escort_count, NULL,
                                          &desk->evaluation, error);
    *tally = desk->evaluation.tally;
    if (status == STATUS_OK && !desk->evaluation.exact) {
        return error_set(error, STATUS_LIMIT,
                         "E[RD] with %d escorts does not fit in memory; use fewer",
                         judge->escort_count);
    }
    return status;
}

static Status evaluate_all(const Judge *judge, Desk *desk, const Axis *variants, int count,
                           Tally *tallies, Error *error) {
    if (can_sweep(judge)) {
        const Status status =
            sweep_variants(desk->sweeper, variants, count, judge->control, tallies);
        return status == STATUS_OK ? STATUS_OK : control_check(judge->control, error);
    }
    const int cells = layout_cell_count(&judge->floor);
    Status status = STATUS_OK;
    for (int i = 0; i < count && status == STATUS_OK; i++) {
        memcpy(desk->layout.axis, &variants[i * cells], (size_t)cells);
        status = control_check(judge->control, error);
        if (status == STATUS_OK) {
            status = evaluate_one(judge, desk, &tallies[i], error);
        }
    }
    return status;
}

bool judge_variants(Judge *judge, int worker, const Axis *variants, int count, Tally *tallies) {
    if (judge->stopped) {
        return false;
    }
    Desk *desk = desk_of(judge, worker);
    Error error;
    const Status status = evaluate_all(judge, desk, variants, count, tallies, &error);
    if (status == STATUS_OK) {
        desk->evaluations += count;
    } else if (!atomic_exchange(&judge->stopped, true)) {
        judge->status = status;
        judge->error = error;
    }
    return status == STATUS_OK;
}

bool judge_start(Judge *judge, Tally *tally, Tally *baseline) {
    if (!judge_variants(judge, 0, judge->floor.axis, 1, tally)) {
        return false;
    }
    Layout plain;
    layout_baseline(&judge->floor, &plain);
    *baseline = *tally;
    return layout_equal(&plain, &judge->floor) || judge_variants(judge, 0, plain.axis, 1, baseline);
}

bool judge_changes_here(Judge *judge, int worker, const Axis *base, const Change *changes,
                        int count, Tally *tallies) {
    const int cells = layout_cell_count(&judge->floor);
    Axis *variants = desk_of(judge, worker)->variants;
    for (int done = 0; done < count && !judge->stopped; done += SWEEP_LANES) {
        const int batch = min_int(count - done, SWEEP_LANES);
        for (int i = 0; i < batch; i++) {
            memcpy(&variants[i * cells], base, (size_t)cells);
            variants[i * cells + changes[done + i].cell] = changes[done + i].axis;
        }
        judge_variants(judge, worker, variants, batch, &tallies[done]);
    }
    return !judge->stopped;
}

typedef struct {
    Judge *judge;
    const Axis *base;
    const Change *changes;
    int count;
    const char *phase;
    Tally *tallies;
} Trial;

static void try_batch(void *context, int task, int worker) {
    const Trial *trial = context;
    const int size = judge_batch_size(trial->judge);
    const int first = task * size;
    if (trial->phase) {
        control_report(trial->judge->control, trial->phase, (double)first / trial->count);
    }
    judge_changes_here(trial->judge, worker, trial->base, &trial->changes[first],
                       min_int(size, trial->count - first), &trial->tallies[first]);
}

bool judge_changes(Judge *judge, const Axis *base, const Change *changes, int count,
                   const char *phase, Tally *tallies) {
    Trial trial = {judge, base, changes, count, phase, tallies};
    const bool quick =
        judge->escort_count == 1 && layout_cell_count(&judge->floor) < THREADED_CELLS;
    const int size = judge_batch_size(judge);
    workers_run(quick ? 1 : control_threads(judge->control), (count + size - 1) / size, try_batch,
                &trial);
    return !judge->stopped;
}
