/* How a function that can fail says what happened. */
#ifndef UPBS_BASE_STATUS_H
#define UPBS_BASE_STATUS_H

#include "upbs/base/macros.h"

typedef enum {
    STATUS_OK,
    STATUS_NO,        /* the answer is no: no plan exists, an illegal move, an infeasible layout */
    STATUS_INVALID,   /* bad input or a request that makes no sense */
    STATUS_FAILED,    /* the system or a library failed: a write, GLPK */
    STATUS_LIMIT,     /* time or memory ran out before any answer */
    STATUS_CANCELLED, /* the user stopped it before any answer */
} Status;

/* Words for the user, as "what is wrong; what would be right", with no full stop. */
typedef struct {
    char text[768];
} Error;

/* Fills `error`, which may be NULL, and returns `status`. */
Status error_set(Error *error, Status status, const char *format, ...) PRINTF_LIKE(3, 4);

/* Puts a place, such as "FILE:LINE: ", before the present text, and returns `status`. */
Status error_prefix(Error *error, Status status, const char *format, ...) PRINTF_LIKE(3, 4);

#endif
