/* One run of the warehouse, a step at a time. Its memory does not grow with the steps.
 *
 * The input row lies north of the grid. Here it is row `rows`, so its cells follow the layout's. */
#ifndef UPBS_SIM_WAREHOUSE_H
#define UPBS_SIM_WAREHOUSE_H

#include <stdint.h>

#include "upbs/model/motion.h"
#include "upbs/sim/settings.h"

typedef enum BYTE_SIZED {
    LOAD_NONE,
    LOAD_STORED,     /* in its home row */
    LOAD_RETURNING,  /* on its way to its home row */
    LOAD_REQUESTED,  /* on its way out */
    LOAD_SACRIFICED, /* on its way out, though nobody asked for it */
} LoadKind;

typedef struct {
    int requested_at;
    int16_t home; /* the row where it, or else its replacement, is to be stored */
    LoadKind kind;
    bool in_convoy; /* it may follow the load ahead without a gap */
} WarehouseLoad;

/* What has happened since counting began. */
typedef struct {
    int steps;
    int64_t retrievals;
    int64_t retrieval_steps; /* from request to exit, summed over the retrievals */
    int longest_retrieval;
    int64_t sacrifices;
    int64_t moves;
} Counters;

typedef struct Warehouse Warehouse;

/* Stocks run number `run` of `seed`. The first escorts, the demand and the failures each have
 * random numbers of their own, the same for every layout of one size and either controller.
 * Fails as sim_check does. The caller frees the warehouse. */
Status warehouse_create(const Layout *layout, const SimSettings *settings, uint64_t seed, int run,
                        Warehouse **warehouse, Error *error);
void warehouse_free(Warehouse *warehouse);

/* Changes the axes and the WIP in mid-run. The size must stay. Fails as sim_check does, and
 * then changes nothing. */
Status warehouse_adjust(Warehouse *warehouse, const Layout *layout, int wip, Error *error);

/* Plays one step, in time about linear in the cells. STATUS_NO, with words, is a stall: requests
 * have waited far longer than a working grid ever takes to retrieve one. A step that breaks
 * the move rules is not played, and gives STATUS_FAILED. */
Status warehouse_step(Warehouse *warehouse, Error *error);

/* The steps played, and how many have passed since the last retrieval with a request open. */
int warehouse_clock(const Warehouse *warehouse);
int warehouse_idle_steps(const Warehouse *warehouse);

/* The loads' numbers, and the last step's events. At first, those are the placings. */
const Motion *warehouse_motion(const Warehouse *warehouse);

WarehouseLoad warehouse_load(const Warehouse *warehouse, Cell cell);

/* The cell's axis less any drive that has failed. */
Axis warehouse_working_axis(const Warehouse *warehouse, Cell cell);

/* Loads on their way to the input row that have `home`, or all of them if it is negative. */
int warehouse_outside(const Warehouse *warehouse, int home);

Counters warehouse_counters(const Warehouse *warehouse);
void warehouse_reset_counters(Warehouse *warehouse);

/* East-west moves out of each cell of the layout. */
const int64_t *warehouse_heat(const Warehouse *warehouse);
void warehouse_reset_heat(Warehouse *warehouse);

#endif
