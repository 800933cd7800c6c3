/* The sweep by time for several small layouts at once. timed.h explains the method. */
#include "config.h"

#include "solve/sweep/lane_rows.h"
#include "solve/sweep/timed.h"

/* A moment's gains, weighted: 256 * 255 * MAX_DEMAND still fits. */
typedef uint32_t LaneWeights __attribute__((vector_size(SWEEP_LANES * sizeof(uint32_t))));

struct TimedLaneSweep {
    TimedSweep timed;
    Row missing[LANE_MAX_CELLS]; /* escort cells not yet on each board */
    int64_t total[SWEEP_LANES];
    int64_t instances;
};

TimedLaneSweep *timed_lanes_new(const Layout *floor, TimedSweepOptions options) {
    TimedLaneSweep *sweep = sweep_alloc(1, sizeof *sweep);
    timed_init(&sweep->timed, floor, options);
    Tally per_cell[LANE_MAX_CELLS] = {0};
    sweep_clear_tallies(floor, options.escort, per_cell);
    sweep->instances = tally_by_demand(floor, per_cell).instances;
    return sweep;
}

void timed_lanes_free(TimedLaneSweep *sweep) {
    if (sweep) {
        timed_release(&sweep->timed);
        free(sweep);
    }
}

KERNEL void count_gains(TimedLaneSweep *sweep) {
    TimedSweep *timed = &sweep->timed;
    LaneWeights weights = {0};
    for (int64_t index = timed->first_new; index < timed->end; index++) {
        const Cell cell = timed_gain(timed, index)->load;
        const Row *gained = timed_gained(timed, index);
        Row bytes = {0};
        for (int row = 0; row < timed_height(timed); row++) {
            count_by_bytes(&gained[row], &bytes);
        }
        Row count = (bytes & 0xff) + (bytes >> 8);
        sweep->missing[cell] -= count;
        timed->loads[cell].finished = !row_any(&sweep->missing[cell]);
        if (timed->options.escort != NO_CELL) {
            const TimedBoard *escort = &timed->loads[timed->options.escort];
            count = gained[escort->row] >> escort->col & 1;
        }
        weights += __builtin_convertvector(count, LaneWeights) *
                   (uint32_t)layout_demand(timed->floor, cell);
    }
    for (int lane = 0; timed->first_new < timed->end && lane < SWEEP_LANES; lane++) {
        sweep->total[lane] += weights[lane] * timed->now;
    }
}

KERNEL void run_moments(TimedLaneSweep *sweep, const Axis *axes, int count, Tally *tallies) {
    TimedSweep *timed = &sweep->timed;
    const Layout *floor = timed->floor;
    find_links(floor, axes, count, timed->east, timed->south);
    timed_begin(timed);
    memset(sweep->total, 0, sizeof sweep->total);
    for (Cell cell = 0; cell < layout_cell_count(floor); cell++) {
        sweep->missing[cell] =
            (Row){0} + (RowWord)(layout_is_storage(floor, cell) ? timed->escort_cells : 0);
    }
    while (timed_advance(timed)) {
        count_gains(sweep);
    }
    Row missing = {0};
    for (Cell cell = 0; cell < layout_cell_count(floor); cell++) {
        missing += sweep->missing[cell];
    }
    for (int lane = 0; lane < count; lane++) {
        tallies[lane] = (Tally){sweep->total[lane], sweep->instances, missing[lane]};
    }
}

WITH_AVX2 static void run_moments_avx2(TimedLaneSweep *sweep, const Axis *axes, int count,
                                       Tally *tallies) {
    run_moments(sweep, axes, count, tallies);
}

WITH_AVX512 static void run_moments_avx512(TimedLaneSweep *sweep, const Axis *axes, int count,
                                           Tally *tallies) {
    run_moments(sweep, axes, count, tallies);
}

void timed_lanes_run(TimedLaneSweep *sweep, const Axis *axes, int count, Tally *tallies) {
    if (sweep->timed.options.path == SWEEP_AVX512) {
        run_moments_avx512(sweep, axes, count, tallies);
    } else if (sweep->timed.options.path == SWEEP_AVX2) {
        run_moments_avx2(sweep, axes, count, tallies);
    } else {
        run_moments(sweep, axes, count, tallies);
    }
}
