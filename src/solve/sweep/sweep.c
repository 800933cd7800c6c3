#include "config.h"

#include "upbs/solve/sweep.h"

#include <stdlib.h>

#include "solve/sweep/kernel.h"
#include "upbs/base/alloc.h"

struct Sweeper {
    int cells;
    WideSweep *wide;
    LaneSweep *lanes; /* NULL if the floor is too large for it */
};

SweepPath sweep_best_path(void) {
#ifdef __x86_64__
    if (__builtin_cpu_supports("avx512vl") && __builtin_cpu_supports("avx512bw") &&
        __builtin_cpu_supports("avx512vpopcntdq")) {
        return SWEEP_AVX512;
    }
    if (__builtin_cpu_supports("avx2") && __builtin_cpu_supports("popcnt")) {
        return SWEEP_AVX2;
    }
#endif
    return SWEEP_PORTABLE;
}

const char *sweep_path_name(SweepPath path) {
    static const char *const names[] = {"portable", "AVX2", "AVX-512"};
    return names[path];
}

Status sweep_evaluate(const Layout *layout, MoveRule moves, Control *control,
                      Evaluation *evaluation, Error *error) {
    *evaluation = (Evaluation){.exact = true, .engine = ENGINE_SEARCH};
    WideSweep *sweep = wide_sweep_new(layout, moves, sweep_best_path());
    const Status status =
        wide_sweep_run(sweep, layout->axis, control, &evaluation->tally, evaluation->per_cell);
    wide_sweep_free(sweep);
    return status == STATUS_OK ? STATUS_OK : control_check(control, error);
}

bool sweep_has_lanes(const Layout *floor) {
    return floor->cols <= LANE_MAX_SIDE && floor->rows <= LANE_MAX_SIDE;
}

Sweeper *sweep_new(const Layout *floor, MoveRule moves, SweepPath path) {
    Sweeper *sweeper = alloc_array(1, sizeof *sweeper);
    sweeper->cells = layout_cell_count(floor);
    sweeper->wide = wide_sweep_new(floor, moves, path);
    if (sweep_has_lanes(floor)) {
        sweeper->lanes = lane_sweep_new(floor, moves, path);
    }
    return sweeper;
}

void sweep_free(Sweeper *sweeper) {
    if (sweeper) {
        wide_sweep_free(sweeper->wide);
        lane_sweep_free(sweeper->lanes);
        free(sweeper);
    }
}

Status sweep_variants(Sweeper *sweeper, const Axis *axes, int count, const Control *control,
                      Tally *tallies) {
    Status status = STATUS_OK;
    for (int done = 0; done < count && status == STATUS_OK;) {
        const Axis *next = axes + (size_t)done * (size_t)sweeper->cells;
        const int batch = sweeper->lanes ? min_int(count - done, SWEEP_LANES) : 1;
        if (batch == 1) {
            status = wide_sweep_run(sweeper->wide, next, control, &tallies[done], NULL);
        } else if ((status = control_check(control, NULL)) == STATUS_OK) {
            lane_sweep_run(sweeper->lanes, next, batch, &tallies[done]);
        }
        done += batch;
    }
    return status;
}
