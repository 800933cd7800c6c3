#include "config.h"

#include "design/judge.h"

#include <stdlib.h>
#include <string.h>

#include "upbs/base/alloc.h"
#include "upbs/base/workers.h"
#include "upbs/solve/sweep.h"

/* Below this many cells, one layout's changes take less time than starting threads. */
enum { THREADED_CELLS = 50 };

/* One thread's room. */
typedef struct {
    Sweeper *sweeper;
    Axis *variants; /* a batch of them */
    int64_t evaluations;
} Desk;

struct Judge {
    Layout floor;
    MoveRule moves;
    int escort_count;
    Control *control;
    atomic_bool stopped;
    Desk *desks[CONTROL_MAX_THREADS]; /* each made by its thread, on first use */
};

Judge *judge_new(const Layout *floor, MoveRule moves, int escort_count, Control *control) {
    Judge *judge = alloc_array(1, sizeof *judge);
    judge->floor = *floor;
    judge->moves = moves;
    judge->escort_count = escort_count;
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

int64_t judge_evaluations(const Judge *judge) {
    int64_t sum = 0;
    for (int i = 0; i < CONTROL_MAX_THREADS; i++) {
        sum += judge->desks[i] ? judge->desks[i]->evaluations : 0;
    }
    return sum;
}

int judge_batch_size(const Judge *judge) {
    return judge->escort_count == 1 && sweep_has_lanes(&judge->floor) ? SWEEP_LANES : 1;
}

static Desk *desk_of(Judge *judge, int worker) {
    if (!judge->desks[worker]) {
        Desk *desk = alloc_array(1, sizeof *desk);
        desk->sweeper = sweep_new(&judge->floor, judge->moves, sweep_best_path());
        desk->variants = alloc_array(SWEEP_LANES, (size_t)layout_cell_count(&judge->floor));
        judge->desks[worker] = desk;
    }
    return judge->desks[worker];
}

bool judge_variants(Judge *judge, int worker, const Axis *variants, int count, Tally *tallies) {
    if (judge->stopped) {
        return false;
    }
    Desk *desk = desk_of(judge, worker);
    if (sweep_variants(desk->sweeper, variants, count, judge->control, tallies) != STATUS_OK) {
        judge->stopped = true;
        return false;
    }
    desk->evaluations += count;
    return true;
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
