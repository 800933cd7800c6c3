/* The times of an orders file. What one value leaves open, the whole column may settle. */
#ifndef UPBS_IO_ORDERS_TIMELINE_H
#define UPBS_IO_ORDERS_TIMELINE_H

#include "io/orders/columns.h"

/* `count` rows of a sheet, and the place for a time for each. */
typedef struct {
    const Sheet *sheet;
    const OrderColumns *columns;
    const int *rows;
    OrderLine *lines;
    int count;
} Timeline;

/* Whether the text could be a time: a number, a date or a time of day. */
bool timeline_is_time(const char *text);

/* Sets each line's `ms`, from any origin. It refuses what could be read in two ways. */
Status timeline_read(const Timeline *timeline, DateOrder order, Buffer *notice, Error *error);

#endif
