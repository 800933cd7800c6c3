/* What the methods for several escorts are asked. */
#ifndef UPBS_SOLVE_ERD_ERD_REQUEST_H
#define UPBS_SOLVE_ERD_ERD_REQUEST_H

#include "upbs/base/control.h"
#include "upbs/solve/evaluation.h"

typedef struct {
    EvaluateOptions options; /* with `escort_count` filled in for marked escorts too */
    Control *control;
    bool in_batch; /* one of many: it keeps to its thread, and reports no progress */
} ErdRequest;

static inline int erd_request_threads(const ErdRequest *request) {
    return request->in_batch ? 1 : control_threads(request->control);
}

static inline void erd_request_report(const ErdRequest *request, const char *phase,
                                      double fraction) {
    control_report(request->in_batch ? NULL : request->control, phase, fraction);
}

#endif
