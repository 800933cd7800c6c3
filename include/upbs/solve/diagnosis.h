/* Why a layout is infeasible with one escort. */
#ifndef UPBS_SOLVE_DIAGNOSIS_H
#define UPBS_SOLVE_DIAGNOSIS_H

#include "upbs/solve/evaluation.h"

typedef struct {
    bool at_fault[MAX_CELLS]; /* the cells to change: few, and as near the cause as can be told */
    char reason[256];         /* a sentence for a student, with no full stop */
} Diagnosis;

/* `evaluation` is the layout's, with one escort, and has unreachable instances. */
void diagnosis_explain(const Layout *layout, MoveRule moves, const Evaluation *evaluation,
                       Diagnosis *diagnosis);

/* The same without an evaluation, for a layout with a storage cell. False if it is feasible. */
bool diagnosis_find(const Layout *layout, Diagnosis *diagnosis);

#endif
