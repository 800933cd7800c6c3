/* A history of orders, to be replayed on a floor. */
#ifndef UPBS_SIM_ORDERS_H
#define UPBS_SIM_ORDERS_H

#include <stdint.h>
#include <stdlib.h>

#include "upbs/base/macros.h"

typedef enum BYTE_SIZED { ORDER_RETRIEVE, ORDER_STORE } OrderKind;

typedef struct {
    int64_t ms; /* since the first order */
    int item;   /* from 0, in the order of first appearance */
    OrderKind kind;
} OrderLine;

/* Start from `{0}`; end with order_list_free. */
typedef struct {
    OrderLine *lines; /* by time; those of one time are in the file's order */
    int count;
    int item_count;
    int skipped;   /* cancellations */
    int reordered; /* rows that were earlier than the row above */
} OrderList;

static inline void order_list_free(OrderList *orders) {
    free(orders->lines);
    *orders = (OrderList){0};
}

#endif
