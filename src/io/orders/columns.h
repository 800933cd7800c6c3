/* The header of an orders file, and what the words in its columns mean. */
#ifndef UPBS_IO_ORDERS_COLUMNS_H
#define UPBS_IO_ORDERS_COLUMNS_H

#include "io/orders/timestamp.h"
#include "upbs/io/orders_file.h"
#include "upbs/io/sheet.h"

/* What a column's header says of its times. */
typedef struct {
    double unit_ms; /* of a time that is a number, if the header names it; else 0 */
    bool says_date;
} TimeForm;

/* Any column but `time` and `item` may be NO_COLUMN. */
typedef struct {
    int header; /* its row */
    int time;
    int clock; /* the time of day, where `time` has only the date */
    int item;
    int kind;
    int quantity;
    int status;
    TimeForm form; /* of `time` */
} OrderColumns;

typedef enum { ROW_RETRIEVES, ROW_STORES, ROW_IS_CANCELLED, ROW_IS_UNKNOWN } RowMeaning;

/* Finds the header below any titles, and notes any choice that it made between columns. */
Status order_columns_find(const Sheet *sheet, const OrdersOptions *options, OrderColumns *columns,
                          Buffer *notice, Error *error);

/* As timestamp_parse, but digits alone are a date like 20240301 under a header that says so, or
 * with a time after them. */
bool order_time_parse(TimeForm form, const char *text, Timestamp *stamp);

/* From the row's kind, quantity and status. */
RowMeaning order_row_meaning(const Sheet *sheet, const OrderColumns *columns, int row);

#endif
