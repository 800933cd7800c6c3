/* Sums of money as people write them. */
#ifndef UPBS_BASE_AMOUNT_H
#define UPBS_BASE_AMOUNT_H

#include "upbs/base/status.h"

typedef struct {
    double value;
    char currency[16]; /* the sign or the word beside the number; may be empty */
} Amount;

/* Reads 4000, 4 000, 4'000, 4.000, 4,000, 4k, 1.2M, 1.234,50, 1,234.50, "4000 EUR" and "$4,000".
 * 4.125 and 4,125 could mean either of two sums, so they get STATUS_INVALID and the two ways to
 * write them. A failure leaves `amount` alone. */
Status amount_parse(const char *text, double high, Amount *amount, Error *error);

#endif
