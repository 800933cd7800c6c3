#include "config.h"

#include "cli/table.h"

#include <math.h>
#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "upbs/base/alloc.h"

const Option CSV_OPTIONS[] = {
    {"csv", NULL, "print one table with a header, for a spreadsheet or a script"},
    {0},
};

void table_init(Table *table, const char *header) {
    *table = (Table){0};
    while (*header) {
        const size_t length = strcspn(header, ",");
        table_add(table, "%.*s", (int)length, header);
        header += length + (header[length] == ',');
    }
    table->columns = table->field_count;
}

void table_add(Table *table, const char *format, ...) {
    char *field = NULL;
    va_list arguments;
    va_start(arguments, format);
    const int length = vasprintf(&field, format, arguments);
    va_end(arguments);
    if (length < 0) {
        fatal("out of memory");
    }
    table->fields = alloc_reserve(table->fields, &table->field_capacity, table->field_count + 1,
                                  sizeof *table->fields);
    table->fields[table->field_count++] = field;
}

void table_add_number(Table *table, double value, int decimals) {
    if (isnan(value)) {
        table_add(table, "%s", "");
    } else {
        const bool rounds_to_zero = fabs(value) * pow(10, decimals) < 0.5;
        table_add(table, "%.*f", decimals, rounds_to_zero ? 0 : value); /* never "-0.00" */
    }
}

void table_add_yes_no(Table *table, bool yes) {
    table_add(table, "%s", yes ? "yes" : "no");
}

static void print_csv_field(const char *field) {
    if (!strpbrk(field, ",\"\n")) {
        fputs(field, stdout);
        return;
    }
    putchar('"');
    for (; *field; field++) {
        if (*field == '"') {
            putchar('"');
        }
        putchar(*field);
    }
    putchar('"');
}

static void print_csv(const Table *table) {
    for (int i = 0; i < table->field_count; i++) {
        print_csv_field(table->fields[i]);
        putchar((i + 1) % table->columns == 0 ? '\n' : ',');
    }
}

/* Numbers line up on the right and words on the left. */
static void print_columns(const Table *table) {
    int *widths = alloc_array((size_t)table->columns, sizeof *widths);
    bool *wordy = alloc_array((size_t)table->columns, sizeof *wordy);
    for (int i = 0; i < table->field_count; i++) {
        const char *field = table->fields[i];
        const int column = i % table->columns;
        widths[column] = max_int(widths[column], (int)strlen(field));
        if (i >= table->columns && field[strspn(field, "+-.%0123456789")] != '\0') {
            wordy[column] = true;
        }
    }
    for (int i = 0; i < table->field_count; i++) {
        const int column = i % table->columns;
        const bool last = column == table->columns - 1;
        const int left_width = last ? 0 : -widths[column];
        printf("%*s%s", wordy[column] ? left_width : widths[column], table->fields[i],
               last ? "\n" : "  ");
    }
    free(widths);
    free(wordy);
}

void table_finish(Table *table, bool as_csv) {
    if (as_csv) {
        print_csv(table);
    } else {
        print_columns(table);
    }
    for (int i = 0; i < table->field_count; i++) {
        free(table->fields[i]);
    }
    free(table->fields);
    *table = (Table){0};
}
