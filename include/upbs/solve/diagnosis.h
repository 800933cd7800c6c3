/* Why a layout is infeasible with one escort. */
#ifndef UPBS_SOLVE_DIAGNOSIS_H
#define UPBS_SOLVE_DIAGNOSIS_H

#include "upbs/model/layout.h"

typedef struct {
    bool at_fault[MAX_CELLS]; /* the cells to change: few, and as near the cause as can be told */
    char reason[256];         /* a sentence for a student, with no full stop */
} Diagnosis;

/* For a layout with a storage cell. False if it is feasible. Any run can be played as single moves,
 * so the rules agree on that. */
bool diagnosis_find(const Layout *layout, Diagnosis *diagnosis);

#endif
