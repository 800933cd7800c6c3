/* Matches the escorts to the pushes that one load needs, lowest first. */
#include "config.h"

#include "solve/search/bounds/return_runs.h"

#include "upbs/base/alloc.h"

enum { PUSH_BACK_RUNS = 2 }; /* itself, and the push that makes up for it */

/* Where a cell lies, for one outward way. */
typedef struct {
    uint8_t height;   /* beyond the farthest output, or 0 */
    uint8_t sideways; /* across that way, to the nearest line with an output */
} Bearing;

struct ReturnRuns {
    const Problem *problem;
    Bearing *bearings[DIRECTION_COUNT]; /* by cell; NULL unless the way is outward */
};

/* Whether every slide towards `way` takes a load farther from the outputs. */
static bool is_outward(const Floor *floor, Direction way) {
    for (Cell cell = 0; cell < floor->cells; cell++) {
        const Cell to = floor_link(floor, cell, way);
        const int level = floor_level(floor, cell);
        if (to != NO_CELL && level > 0 && level < FAR && floor_level(floor, to) <= level) {
            return false;
        }
    }
    return true;
}

static Bearing *measure_bearings(const Problem *problem, Direction way) {
    const Floor *floor = &problem->floor;
    const uint64_t lines =
        direction_is_horizontal(way) ? problem->output_rows : problem->output_cols;
    int farthest = INT8_MIN;
    for (Cell cell = 0; cell < floor->cells; cell++) {
        if (floor_level(floor, cell) == 0) {
            farthest = max_int(farthest, floor->sites[cell].along[way]);
        }
    }
    Bearing *bearings = alloc_array((size_t)floor->cells, sizeof *bearings);
    for (Cell cell = 0; cell < floor->cells; cell++) {
        const Site *site = &floor->sites[cell];
        bearings[cell] = (Bearing){
            (uint8_t)clamp_int(site->along[way] - farthest, 0, MAX_SIDE - 1),
            (uint8_t)gap_to_lines(lines, direction_is_horizontal(way) ? site->row : site->col)};
    }
    return bearings;
}

ReturnRuns *return_runs_new(const Problem *problem) {
    ReturnRuns *returns = alloc_array(1, sizeof *returns);
    returns->problem = problem;
    for (Direction way = 0; way < DIRECTION_COUNT; way++) {
        if (is_outward(&problem->floor, way)) {
            returns->bearings[way] = measure_bearings(problem, way);
        }
    }
    return returns;
}

void return_runs_free(ReturnRuns *returns) {
    for (Direction way = 0; returns && way < DIRECTION_COUNT; way++) {
        free(returns->bearings[way]);
    }
    free(returns);
}

/* For a load that is the first to be retrieved. `escorts` counts them by height. */
static int needed_by_load(Bearing load, const uint8_t *escorts) {
    int spare = escorts[0];
    int unmatched = 0;
    for (int height = 1; height <= load.height; height++) {
        unmatched += spare == 0;
        spare += escorts[height] - (spare > 0);
    }
    return unmatched + clamp_int(load.sideways - spare, 0, PUSH_BACK_RUNS);
}

static int needed_towards(const ReturnRuns *returns, Direction way, Pieces pieces) {
    const Bearing *bearings = returns->bearings[way];
    uint8_t escorts[MAX_SIDE] = {0};
    for (int i = 0; i < pieces.escort_count; i++) {
        escorts[bearings[pieces.escorts[i]].height]++;
    }
    int needs[RETURN_RUNS_MOST_LOADS];
    for (int i = 0; i < pieces.load_count; i++) {
        const int need = needed_by_load(bearings[pieces.loads[i]], escorts);
        int at = i;
        for (; at > 0 && needs[at - 1] > need; at--) {
            needs[at] = needs[at - 1];
        }
        needs[at] = need;
    }
    /* A load that leaves is one more escort for those after it, so the neediest goes last. */
    const bool leaves = returns->problem->retrieved == CONTENT_ESCORT;
    int most = 0;
    for (int before = 0; before < pieces.load_count; before++) {
        most = max_int(most, needs[before] - (leaves ? before : 0));
    }
    return most;
}

int return_runs_needed(const ReturnRuns *returns, Pieces pieces) {
    int needed = 0;
    for (Direction way = 0; way < DIRECTION_COUNT; way++) {
        needed += returns->bearings[way] ? needed_towards(returns, way, pieces) : 0;
    }
    return needed;
}
