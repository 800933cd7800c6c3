#include "config.h"

#include "io/orders/columns.h"

#include <ctype.h>
#include <limits.h>
#include <stdio.h>
#include <string.h>

enum { MOST_TITLES = 100, NO_MATCH = INT_MAX };

/* Lists of words in the form that `fold` gives, between spaces. In names, the likeliest is first.
 */
static const char TIME_NAMES[] = " timestamp datetime time invoicedate orderdate ordertime "
                                 "orderdatetime date seconds requesttime"
                                 " requestedat orderedat pickedat createdat created arrival "
                                 "arrivaltime releasetime picktime pickdate t"
                                 " minutes hours milliseconds secs sec day when zeitstempel zeit "
                                 "uhrzeit datum fecha hora heure ";
static const char ITEM_NAMES[] =
    " item sku stock pallet product article material part load tote lineitemsku bin container"
    " carton ean upc gtin barcode artikel palette producto articulo produit ";
static const char ITEM_ENDINGS[] = " id code no nr num number nummer key ref name ";
static const char KIND_NAMES[] = " kind type action operation direction event movement ordertype"
                                 " transactiontype movementtype tasktype eventtype task inout ";
static const char QUANTITY_NAMES[] = " quantity qty units orderquantity orderqty quantityordered"
                                     " lineitemquantity pieces menge cantidad ";
static const char STATUS_NAMES[] = " status orderstatus state ";
static const char *const MEANINGS[] = {
    [ROW_RETRIEVES] = " retrieve retrieval retrieved out outbound pick picking picked ship shipment"
                      " shipped issue order request get sale dispatch r auslagerung salida ",
    [ROW_STORES] = " store storage stored delivery in inbound put putaway receipt receive received"
                   " receiving replenish replenishment s einlagerung entrada ",
    [ROW_IS_CANCELLED] = " cancel cancelled canceled cancellation void voided storno ",
};

typedef struct {
    char text[COLUMN_NAME_SIZE];
} Folded;

/* Lower-case letters and digits alone, up to any of the characters in `stop`. */
static Folded fold(const char *text, const char *stop) {
    Folded folded = {{0}};
    for (size_t length = 0; *text && !strchr(stop, *text) && length + 1 < sizeof folded; text++) {
        if (isalnum((unsigned char)*text) || (unsigned char)*text > 0x7F) {
            folded.text[length++] = (char)tolower((unsigned char)*text);
        }
    }
    return folded;
}

/* Where the first `length` letters of `word` stand in a list, or NO_MATCH. */
static int place_in(const char *list, const char *word, size_t length) {
    for (const char *at = list; length > 0 && (at = strchr(at + 1, *word)) != NULL;) {
        if (at[-1] == ' ' && strncmp(at, word, length) == 0 && at[length] == ' ') {
            return (int)(at - list);
        }
    }
    return NO_MATCH;
}

static int place_of(const char *list, const char *field) {
    const Folded word = fold(field, "([");
    return place_in(list, word.text, strlen(word.text));
}

/* The unit that ends a header like "time (min)", "t_ms" or "seconds", and where it starts. */
static double unit_of(const char *header, size_t *start) {
    static const struct {
        const char *names;
        double ms;
    } units[] = {{" ms millis milliseconds ", 1},
                 {" s sec secs second seconds ", 1000},
                 {" min mins minute minutes ", MS_PER_MINUTE},
                 {" h hr hrs hour hours ", MS_PER_HOUR},
                 {" d day days ", MS_PER_DAY}};
    size_t end = strlen(header);
    while (end > 0 && !isalpha((unsigned char)header[end - 1])) {
        end--;
    }
    for (*start = end; *start > 0 && isalpha((unsigned char)header[*start - 1]);) {
        --*start;
        if (*start > 0 && isupper((unsigned char)header[*start]) &&
            islower((unsigned char)header[*start - 1])) {
            break;
        }
    }
    for (int i = 0; i < COUNT_OF(units); i++) {
        if (place_of(units[i].names, header + *start) != NO_MATCH) {
            return units[i].ms;
        }
    }
    return 0;
}

/* Each of these ranks a header: the lower, the likelier. */

static int rank_time(const char *header) {
    size_t start = 0;
    const Folded word = fold(header, "([");
    const bool has_unit = unit_of(header, &start) > 0 && start > 0 && !strpbrk(header, "([");
    const size_t length =
        strlen(word.text) -
        (has_unit ? strnlen(fold(header + start, "").text, strlen(word.text)) : 0);
    const int place =
        min_int(place_of(TIME_NAMES, header), place_in(TIME_NAMES, word.text, length));
    return place == NO_MATCH && (strstr(word.text, "time") || strstr(word.text, "date"))
               ? (int)sizeof TIME_NAMES
               : place;
}

/* A code is better than a name, which two items may share. */
static int rank_item(const char *header) {
    const Folded word = fold(header, "([");
    const size_t length = strlen(word.text);
    for (size_t stem = length; stem > 0; stem--) {
        const int place = place_in(ITEM_NAMES, word.text, stem);
        const char *ending = word.text + stem;
        if (place != NO_MATCH && stem == length && strcmp(word.text, "stock") != 0) {
            return place + 1;
        }
        if (place != NO_MATCH && place_in(ITEM_ENDINGS, ending, length - stem) != NO_MATCH) {
            return place + (strcmp(ending, "name") == 0 ? (int)sizeof ITEM_NAMES : 0);
        }
    }
    return NO_MATCH;
}

static int rank_kind(const char *header) {
    return place_of(KIND_NAMES, header);
}

static int rank_quantity(const char *header) {
    return place_of(QUANTITY_NAMES, header);
}

static int rank_status(const char *header) {
    return place_of(STATUS_NAMES, header);
}

/* The column with the user's name if there is one, else the likeliest that is not `taken`. */
static int find_column(const Sheet *sheet, int row, const char *named, int (*rank)(const char *),
                       int taken) {
    int best = NO_COLUMN;
    int best_rank = NO_MATCH;
    for (int column = sheet->rows[row].first; column < sheet->rows[row].end; column++) {
        const char *header = sheet_field(sheet, row, column);
        const int place = !*named ? rank(header) : parse_same_word(header, named) ? 0 : NO_MATCH;
        if (column != taken && place < best_rank) {
            best = column;
            best_rank = place;
        }
    }
    return best;
}

/* Blames the row that is most like a header. */
static Status refuse_header(const Sheet *sheet, const OrdersOptions *options, Error *error) {
    int row = 0;
    int best = -1;
    for (int i = 0; i < min_int(sheet->row_count, MOST_TITLES); i++) {
        const bool known =
            find_column(sheet, i, options->time_column, rank_time, NO_COLUMN) != NO_COLUMN ||
            find_column(sheet, i, options->item_column, rank_item, NO_COLUMN) != NO_COLUMN;
        const int width = sheet->rows[i].end - sheet->rows[i].first;
        if (2 * width + known > best) {
            best = 2 * width + known;
            row = i;
        }
    }
    Buffer names = {0};
    for (int column = sheet->rows[row].first; column < sheet->rows[row].end; column++) {
        buffer_printf(&names, "%s%.30s", names.length ? ", " : "", sheet_field(sheet, row, column));
    }
    const bool lacks_time =
        find_column(sheet, row, options->time_column, rank_time, NO_COLUMN) == NO_COLUMN;
    const char *what = lacks_time ? "time" : "item";
    const char *named = lacks_time ? options->time_column : options->item_column;
    sheet_refuse(sheet, row, error,
                 "no column is called %s among '%.300s'; name the %s's column with --%s-column, "
                 "or add a header like time,item",
                 *named ? named : what, buffer_text(&names), what, what);
    buffer_free(&names);
    return STATUS_INVALID;
}

static TimeForm form_of(const char *header) {
    size_t start = 0;
    return (TimeForm){unit_of(header, &start), strstr(fold(header, "").text, "dat") != NULL};
}

bool order_time_parse(TimeForm form, const char *text, Timestamp *stamp) {
    const size_t length = strspn(text, "0123456789");
    if (text[length] || form.unit_ms > 0 ||
        !(length == 14 || (form.says_date && (length == 8 || length == 12)))) {
        return timestamp_parse(text, stamp);
    }
    char parted[24];
    snprintf(parted, sizeof parted, "%.8sT%.6s", text, text + 8);
    return timestamp_parse(parted, stamp);
}

/* The column's first time below the header; all zero if that is a number or nothing. */
static Timestamp first_stamp(const Sheet *sheet, int header, int column) {
    const TimeForm form = form_of(sheet_field(sheet, header, column));
    Timestamp stamp;
    for (int row = header + 1; row < min_int(sheet->row_count, header + MOST_TITLES); row++) {
        if (order_time_parse(form, sheet_field(sheet, row, column), &stamp)) {
            return stamp;
        }
    }
    return (Timestamp){0};
}

static void note_choice(const Sheet *sheet, int header, const char *what, int chosen,
                        Buffer *notice) {
    sheet_note(sheet, header, notice, "the %s is read from '%.40s'; --%s-column names another",
               what, sheet_field(sheet, header, chosen), what);
}

/* A date and a time of day in two columns are one time. */
static void settle_time(const Sheet *sheet, bool named, OrderColumns *columns, Buffer *notice) {
    const int other = find_column(sheet, columns->header, "", rank_time, columns->time);
    const Timestamp a = first_stamp(sheet, columns->header, columns->time);
    const Timestamp b = first_stamp(sheet, columns->header, other);
    const bool a_is_day = a.has_date && a.clock_ms == 0;
    const bool b_is_day = b.has_date && b.clock_ms == 0;
    if (a_is_day && b.has_clock && !b.has_date) {
        columns->clock = other;
    } else if (b_is_day && a.has_clock && !a.has_date) {
        columns->clock = columns->time;
        columns->time = other;
    } else if (other != NO_COLUMN && !named) {
        note_choice(sheet, columns->header, "time", columns->time, notice);
    }
    columns->form = form_of(sheet_field(sheet, columns->header, columns->time));
}

static RowMeaning meaning_of(const char *field) {
    for (RowMeaning meaning = ROW_RETRIEVES; meaning < ROW_IS_UNKNOWN; meaning++) {
        if (place_of(MEANINGS[meaning], field) != NO_MATCH) {
            return meaning;
        }
    }
    return ROW_IS_UNKNOWN;
}

/* A column called "type" may as well hold types of goods. */
static void settle_kind(const Sheet *sheet, OrderColumns *columns, Buffer *notice) {
    const char *header = sheet_field(sheet, columns->header, columns->kind);
    if (columns->kind == NO_COLUMN || parse_same_word(header, "kind")) {
        return;
    }
    for (int row = columns->header + 1; row < sheet->row_count; row++) {
        if (meaning_of(sheet_field(sheet, row, columns->kind)) != ROW_IS_UNKNOWN) {
            return;
        }
    }
    sheet_note(sheet, columns->header, notice,
               "'%.40s' never says store or retrieve, so every row retrieves", header);
    columns->kind = NO_COLUMN;
}

Status order_columns_find(const Sheet *sheet, const OrdersOptions *options, OrderColumns *columns,
                          Buffer *notice, Error *error) {
    *columns = (OrderColumns){.header = -1, .clock = NO_COLUMN, .item = NO_COLUMN};
    while (columns->item == NO_COLUMN || columns->time == NO_COLUMN) {
        const int row = ++columns->header;
        if (row == min_int(sheet->row_count, MOST_TITLES)) {
            return refuse_header(sheet, options, error);
        }
        columns->item = find_column(sheet, row, options->item_column, rank_item, NO_COLUMN);
        columns->time = find_column(sheet, row, options->time_column, rank_time, columns->item);
    }
    const int row = columns->header;
    columns->kind = find_column(sheet, row, options->kind_column, rank_kind, NO_COLUMN);
    columns->quantity = find_column(sheet, row, "", rank_quantity, NO_COLUMN);
    columns->status = find_column(sheet, row, "", rank_status, NO_COLUMN);
    if (*options->kind_column && columns->kind == NO_COLUMN) {
        return sheet_refuse(sheet, row, error, "no column is called %s; correct --kind-column",
                            options->kind_column);
    }
    settle_time(sheet, *options->time_column, columns, notice);
    if (!*options->item_column &&
        find_column(sheet, row, "", rank_item, columns->item) != NO_COLUMN) {
        note_choice(sheet, row, "item", columns->item, notice);
    }
    if (!*options->kind_column) {
        settle_kind(sheet, columns, notice);
    }
    return STATUS_OK;
}

/* Zero, or negative as -3, 3-, (3) or with a true minus sign. */
static bool is_not_positive(const char *quantity) {
    quantity += *quantity == '\'';
    const char *digit = strpbrk(quantity, "0123456789");
    return digit &&
           (!strpbrk(quantity, "123456789") || strchr("-(", *quantity) ||
            quantity[strlen(quantity) - 1] == '-' ||
            (digit > quantity && (strstr(quantity, "\u2212") || strstr(quantity, "\u2013"))));
}

RowMeaning order_row_meaning(const Sheet *sheet, const OrderColumns *columns, int row) {
    const char *kind = sheet_field(sheet, row, columns->kind);
    const char *status = sheet_field(sheet, row, columns->status);
    if (is_not_positive(sheet_field(sheet, row, columns->quantity)) ||
        (*status && meaning_of(status) == ROW_IS_CANCELLED)) {
        return ROW_IS_CANCELLED;
    }
    return *kind ? meaning_of(kind) : ROW_RETRIEVES;
}
