/* How a warehouse is run. Requests leave by the south row and replacements enter from the north,
 * so of a layout only the size and the axes count. */
#ifndef UPBS_SIM_SETTINGS_H
#define UPBS_SIM_SETTINGS_H

#include "upbs/base/setting.h"
#include "upbs/model/layout.h"

enum { SIM_MAX_STEPS = 1000000000, SIM_MAX_RUNS = 100000, SIM_MAX_DELAY = 100000 };

typedef enum { CONTROLLER_SACRIFICE, CONTROLLER_LOSSLESS, CONTROLLER_COUNT } ControllerKind;

/* A B cell has two drives, and each can fail by itself. */
typedef enum { DRIVE_EAST_WEST, DRIVE_NORTH_SOUTH, DRIVE_BOTH } Drive;

extern const Choices CONTROLLER_CHOICES;
extern const Choices DRIVE_CHOICES;

typedef struct {
    ControllerKind controller;
    int wip; /* how many loads are requested at once */
    int escorts_per_row;
    int steps; /* of one run, with its warm-up */
    int warmup;
    int runs;
    double step_seconds;
    int return_capacity; /* sacrificed loads on their way back at once; 0 for no limit */
    int return_steps;    /* from a sacrifice until the load may enter again */
    int failure_steps;   /* a drive's mean working time; 0 if none fails */
    int repair_steps;    /* and its mean time out of order */
    Drive failing;
} SimSettings;

/* Its record is a SimSettings. */
extern const SettingTable SIM_SETTINGS;

/* The paper's settings at WIP 10, or at a lower WIP if `layout` is small. */
SimSettings sim_defaults(const Layout *layout);

/* How many loads the warehouse stocks. */
int sim_load_count(const Layout *layout, const SimSettings *settings);

/* STATUS_INVALID, with the cause, for settings that make no sense or a layout that the
 * controller refuses. */
Status sim_check(const Layout *layout, const SimSettings *settings, Error *error);

/* False for a cell that makes sim_check refuse the layout. */
bool sim_accepts_cell(const Layout *layout, ControllerKind controller, Cell cell);

bool sim_settings_equal(const SimSettings *a, const SimSettings *b);

/* Turns retrievals a step into retrievals an hour. */
double sim_per_hour(const SimSettings *settings, double per_step);

/* Gives every cell of a row, counted from 0, the same axis. */
void sim_set_row(Layout *layout, int row, Axis axis);

#endif
