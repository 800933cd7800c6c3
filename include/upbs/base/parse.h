/* Numbers and names as people type them. Each function reads the whole of `text`, and on
 * failure returns STATUS_INVALID with a message that quotes it, leaving `*value` alone. */
#ifndef UPBS_BASE_PARSE_H
#define UPBS_BASE_PARSE_H

#include "upbs/base/status.h"

/* The names of an enum's values, in order. */
typedef struct {
    const char *const *names;
    int count;
} Choices;

Status parse_int(const char *text, int low, int high, int *value, Error *error);

/* Takes a decimal point or a decimal comma. */
Status parse_number(const char *text, double low, double high, double *value, Error *error);

/* Reads 0.4, 0,4, 2:5, 2/5 and 40% alike. The result lies from 0 to 1. */
Status parse_ratio(const char *text, double *value, Error *error);

/* Finds `text` among `choices`, in any letter case. */
Status parse_choice(const char *text, Choices choices, int *value, Error *error);

#endif
