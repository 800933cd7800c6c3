/* Any bytes are refused with a place, or give sorted orders whose items are numbered in turn. */
#include "config.h"

#include "fuzz/fuzz.h"
#include "upbs/io/orders_file.h"

static void check_orders(const OrderList *orders) {
    fuzz_require(orders->count > 0 && orders->lines[0].ms == 0, "time starts at the first order");
    int items = 0;
    for (int i = 0; i < orders->count; i++) {
        const OrderLine line = orders->lines[i];
        fuzz_require(i == 0 || orders->lines[i - 1].ms <= line.ms, "the orders are sorted");
        fuzz_require(line.item >= 0 && line.item <= items, "items are numbered as they appear");
        items += line.item == items;
    }
    fuzz_require(items == orders->item_count, "every item is counted");
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size) {
    const OrdersOptions options = {.date_order = size % 2 ? DATES_AUTO : (DateOrder)(size / 2 % 4)};
    OrderList orders;
    Buffer notice = {0};
    Error error;
    if (orders_file_parse(FUZZ_ORIGIN, data, size, &options, &orders, &notice, &error) ==
        STATUS_OK) {
        check_orders(&orders);
        fuzz_require_no_controls(buffer_text(&notice), false);
        order_list_free(&orders);
    } else {
        fuzz_require_place(&error);
        fuzz_require_no_controls(error.text, false);
    }
    buffer_free(&notice);
    return 0;
}
