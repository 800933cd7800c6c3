/* The move rules. Every plan, from an engine, a file or a hand, passes through position_step. */
#ifndef UPBS_MODEL_POSITION_H
#define UPBS_MODEL_POSITION_H

#include <stdint.h>

#include "upbs/model/scenario.h"

/* A straight line of loads, from beside `escort` to `last`. Each slides one cell towards
 * `escort`, and the escort ends on `last`. */
typedef struct {
    Cell escort;
    Cell last;
} Run;

typedef struct {
    int64_t makespan; /* the step of the last retrieval */
    int64_t flowtime; /* the sum of all retrieval steps */
    int64_t moves;    /* load moves */
} Score;

/* The floor after some steps. A plain value. */
typedef struct {
    Content content[MAX_CELLS];
    char label[MAX_CELLS]; /* a letter that travels with each load once requested; else 0 */
    int step;
    int waiting; /* requested loads not yet retrieved */
    Score score;
} Position;

/* For a run whose ends differ and share a row or a column: */
Direction run_direction(const Layout *layout, Run run); /* the way that its loads slide */
int run_length(const Layout *layout, Run run);          /* how many loads slide */

/* Where its load number `index` stands before the slide, from 0 beside the escort. */
Cell run_load(const Layout *layout, Run run, int index);

int64_t score_value(Score score, Objective objective);

/* Step 0: labels the requests (R alone, else A, B, ...) and retrieves those on outputs. */
void position_begin(const Scenario *scenario, Position *position);

/* STATUS_OK if `run` may slide now, else STATUS_NO and why, like "2,3 moves only east-west". */
Status position_check_run(const Scenario *scenario, const Position *position, Run run,
                          Error *error);

/* Plays one step of `count` runs; a step without any waits. An illegal step gives STATUS_NO,
 * says why and leaves `position` as it was. Takes time linear in the cells. */
Status position_step(const Scenario *scenario, Position *position, const Run *runs, int count,
                     Error *error);

#endif
