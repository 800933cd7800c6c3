/* Whether a layout is feasible with any number of escorts, without planning an instance. */
#ifndef UPBS_SOLVE_ERD_REACHABILITY_H
#define UPBS_SOLVE_ERD_REACHABILITY_H

#include "upbs/base/control.h"
#include "upbs/model/layout.h"

/* Marks in `trapped` the storage cells where some set of `escorts` escorts leaves a load without
 * a plan, under any rule. Linear in the cells unless single cells cut the floor in parts.
 * Fails only if `control` stops it. */
Status reachability_find_trapped(const Layout *layout, int escorts, const Control *control,
                                 bool *trapped, Error *error);

#endif
