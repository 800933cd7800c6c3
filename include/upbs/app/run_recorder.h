/* Fills a recording from a run. */
#ifndef UPBS_APP_RUN_RECORDER_H
#define UPBS_APP_RUN_RECORDER_H

#include "upbs/base/control.h"
#include "upbs/io/recording.h"
#include "upbs/sim/operation.h"
#include "upbs/sim/warehouse.h"

/* Makes room for `capacity` steps of such a run. */
void run_record_begin(Recording *recording, const Scenario *scenario, const SimSettings *settings,
                      int capacity);

/* These add the step that has just been played. */
void run_record_operation(Recording *recording, const Operation *operation);
void run_record_warehouse(Recording *recording, const Warehouse *warehouse);

/* Plays the first run of the control's seed, and records `length` steps after its warm-up. Under
 * orders it leaves out idle steps. The caller frees the recording whatever the status. */
Status run_record_stretch(Recording *recording, const Scenario *scenario,
                          const SimSettings *settings, int length, Control *control, Error *error);

#endif
