/* The bound that the joint searches give. It starts with the cheaper ones, and goes over to the
 * exact one when they can rise no further. */
#ifndef UPBS_SEARCH_BOUNDS_JOINT_BOUND_H
#define UPBS_SEARCH_BOUNDS_JOINT_BOUND_H

#include "solve/search/bounds/joint_search.h"

typedef struct JointBound JointBound;

/* joint_search_takes the problem, and every load has a way out. */
JointBound *joint_bound_new(Problem *problem, size_t memory_cap);
void joint_bound_free(JointBound *bound);

/* Raises the problem's bound for as long as the problem allows, from where it last stopped. */
StageEnd joint_bound_deepen(JointBound *bound);

#endif
