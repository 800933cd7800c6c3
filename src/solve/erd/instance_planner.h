/* One thread's room to plan the instances of one layout that a sample draws. */
#ifndef UPBS_SOLVE_ERD_INSTANCE_PLANNER_H
#define UPBS_SOLVE_ERD_INSTANCE_PLANNER_H

#include "upbs/base/control.h"
#include "upbs/solve/evaluation.h"

typedef struct InstancePlanner InstancePlanner;

/* In steps, or in milliseconds. */
typedef struct {
    int64_t plan;
    int64_t bound; /* no plan is shorter */
} PlanAndBound;

typedef struct {
    bool searches; /* the search engine, which also proves; else the dispatcher, which is quick */
    int64_t work;
} PlanningPass;

/* The caller frees with instance_planner_free. */
InstancePlanner *instance_planner_new(const Layout *layout, EvaluateOptions options);
void instance_planner_free(InstancePlanner *planner);

/* `start` has the escorts, and a request on `load`. False if no plan was found. */
bool instance_planner_run(InstancePlanner *planner, const Content *start, Cell load,
                          PlanningPass pass, Control *control, PlanAndBound *result);

#endif
