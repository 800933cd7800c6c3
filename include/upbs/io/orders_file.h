/* Order histories, as warehouse and sales systems export them. upbs-orders(5) gives the format. */
#ifndef UPBS_IO_ORDERS_FILE_H
#define UPBS_IO_ORDERS_FILE_H

#include "upbs/base/setting.h"
#include "upbs/sim/orders.h"

enum { MAX_ORDER_ROWS = 2000000, MAX_ORDERS_MEBIBYTES = 256, COLUMN_NAME_SIZE = 80 };

typedef enum { DATES_AUTO, DATES_DMY, DATES_MDY, DATES_YMD } DateOrder;

/* All zero finds everything from the file. */
typedef struct {
    char time_column[COLUMN_NAME_SIZE];
    char item_column[COLUMN_NAME_SIZE];
    char kind_column[COLUMN_NAME_SIZE];
    DateOrder date_order;
} OrdersOptions;

/* Its record is an OrdersOptions. */
extern const SettingTable ORDERS_SETTINGS;

/* Reads `path` ("-" for standard input, or a bundled name) in linear time, and gives at least one
 * order. What it assumed goes to `notice`, on one line; the rows that it skipped or sorted are only
 * counted. On STATUS_INVALID the error starts with "FILE:LINE: " and there is nothing to free. */
Status orders_file_open(const char *path, const OrdersOptions *options, OrderList *orders,
                        Buffer *notice, Error *error);

/* The same from bytes in memory. `origin` names them in messages. */
Status orders_file_parse(const char *origin, const void *bytes, size_t length,
                         const OrdersOptions *options, OrderList *orders, Buffer *notice,
                         Error *error);

#endif
