/* A few loads whose runs all count: their retrieval together, if escorts were ghosts on an open
 * floor. Unlike the search for each load alone, it adds up what they cost. */
#ifndef UPBS_SEARCH_BOUNDS_JOINT_SEARCH_H
#define UPBS_SEARCH_BOUNDS_JOINT_SEARCH_H

#include "solve/search/bounds/clearing.h"

enum { JOINT_NEVER = INT32_MAX / 4 }; /* the cost where there is no way */

/* Which plans a search bounds. */
typedef enum {
    JOINT_EXACT,
    JOINT_COARSE,    /* all, but sooner and not as high: a new ghost costs one run */
    JOINT_CROSSING,  /* those in which a requested load enters the dividing line */
    JOINT_LOW_SIDE,  /* the others, for the loads west or south of it */
    JOINT_HIGH_SIDE, /* and for the rest */
    JOINT_SCOPE_COUNT,
} JointScope;

typedef struct JointSearch JointSearch;

/* Whether it takes the problem's rules, objective and numbers of loads and escorts. */
bool joint_search_takes(const Problem *problem);

/* The rule that its ghosts follow. */
MoveRule joint_search_moves(const Problem *problem);

/* Every load has a way out. `clearing` is NULL unless the ghosts follow `single`, and must outlive
 * the search. The last three scopes need that rule, and only they look at `divide`. */
JointSearch *joint_search_new(Problem *problem, const Clearing *clearing, JointScope scope,
                              GridLine divide, size_t memory_cap);
void joint_search_free(JointSearch *search);

/* Tries once to raise `least`, a bound on its plans. STAGE_DONE if it never will. */
StageEnd joint_search_raise(JointSearch *search, int *least);

#endif
