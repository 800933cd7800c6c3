/* Numbers and names as people type them. Each function reads the whole of `text`, and on
 * failure returns STATUS_INVALID with a message that quotes it, leaving `*value` alone. */
#ifndef UPBS_BASE_PARSE_H
#define UPBS_BASE_PARSE_H

#include <stdbool.h>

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

/* Reads yes or no, true or false, on or off, 1 or 0. */
Status parse_yes_no(const char *text, bool *value, Error *error);

/* Reads 90, 90s, 2m, 1.5h or 1d as seconds. */
Status parse_duration(const char *text, double high, double *seconds, Error *error);

/* Reads 512, 512M or 1.5G as mebibytes, from 1 up. */
Status parse_mebibytes(const char *text, int high, int *mebibytes, Error *error);

/* Whether two names differ only in case, spaces, '_' and '-'. */
bool parse_same_word(const char *a, const char *b);

typedef struct {
    char first[32];
    char second[32];
    bool split;
} TextPair;

/* Parts "6x5" at its x, * or multiplication sign. Text too long for a size gives two blanks. */
TextPair parse_split_size(const char *text);

#endif
