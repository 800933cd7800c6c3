/* What fields mean: names, numbers, headers, and text that must stay text. */
#include "config.h"

#include "upbs/io/sheet.h"

#include <ctype.h>
#include <limits.h>
#include <math.h>
#include <string.h>
#include <strings.h>

#include "io/sheet_dialect.h"
#include "upbs/io/text.h"

static const char FORMULA_STARTS[] = "=+-@";

int sheet_find_word(const char *field, Choices words) {
    for (int i = 0; i < words.count; i++) {
        if (parse_same_word(field, words.names[i])) {
            return i;
        }
    }
    return -1;
}

Status sheet_parse_int(const char *field, int low, int high, int *value, Error *error) {
    field = sheet_unguard(field);
    double number = 0;
    if (parse_number(field, low, high, &number, NULL) == STATUS_OK && number == floor(number)) {
        *value = (int)number;
        return STATUS_OK;
    }
    return parse_int(field, low, high, value, error);
}

static int count_names(const Sheet *sheet, int row, Choices names) {
    int count = 0;
    for (int column = sheet->rows[row].first; column < sheet->rows[row].end; column++) {
        count += sheet_find_word(sheet_field(sheet, row, column), names) >= 0;
    }
    return count;
}

/* Mostly numbers, and not the 1, 2, 3 that label columns. */
static bool looks_like_data(const Sheet *sheet, int row, int required) {
    int numbers = 0;
    int previous = 0;
    bool counting = true;
    for (int column = sheet->rows[row].first; column < sheet->rows[row].end; column++) {
        int number = 0;
        if (sheet_parse_int(sheet_field(sheet, row, column), 0, INT_MAX, &number, NULL) ==
            STATUS_OK) {
            counting = counting && (numbers == 0 || number - 1 == previous);
            previous = number;
            numbers++;
        }
    }
    return 2 * numbers > required && !counting;
}

static Status refuse_header(const Sheet *sheet, int row, const char *fault, Choices names,
                            Error *error) {
    Buffer header = {0};
    for (int i = 0; i < names.count; i++) {
        buffer_printf(&header, "%s%s", i > 0 ? "," : "", names.names[i]);
    }
    sheet_refuse(sheet, row, error, "%s; the table starts with %s", fault, buffer_text(&header));
    buffer_free(&header);
    return STATUS_INVALID;
}

static Status map_columns(const Sheet *sheet, int row, Choices names, int required, int *columns,
                          Error *error) {
    for (int i = 0; i < names.count; i++) {
        columns[i] = NO_COLUMN;
    }
    for (int column = sheet->rows[row].first; column < sheet->rows[row].end; column++) {
        const int name = sheet_find_word(sheet_field(sheet, row, column), names);
        if (name >= 0 && columns[name] != NO_COLUMN) {
            return sheet_refuse(sheet, row, error, "two columns are called %s; remove one",
                                names.names[name]);
        }
        if (name >= 0) {
            columns[name] = column;
        }
    }
    for (int i = 0; i < required; i++) {
        if (columns[i] == NO_COLUMN) {
            Error fault;
            error_set(&fault, STATUS_INVALID, "the header has no column %s", names.names[i]);
            return refuse_header(sheet, row, fault.text, names, error);
        }
    }
    return STATUS_OK;
}

Status sheet_find_header(const Sheet *sheet, Choices names, int required, int *header, int *columns,
                         Error *error) {
    int row = 0;
    for (; row < sheet->row_count && 2 * count_names(sheet, row, names) <= required; row++) {
        if (looks_like_data(sheet, row, required)) {
            return refuse_header(sheet, row, "this row has no header above it", names, error);
        }
    }
    if (row == sheet->row_count) {
        return refuse_header(sheet, 0, "there is no header", names, error);
    }
    *header = row;
    const Status status = map_columns(sheet, row, names, required, columns, error);
    while (status == STATUS_OK && ++row < sheet->row_count) {
        const int end = sheet->rows[row].end;
        if (end > sheet->rows[*header].end) {
            return sheet_refuse(sheet, row, error,
                                "'%.40s' lies beyond the header's last column; remove it or name "
                                "its column",
                                sheet_field(sheet, row, end - 1));
        }
    }
    return status;
}

/* A word that a number, a date or a time may hold. */
static bool is_numeric_word(const char *word, size_t length) {
    static const char *const words[] = {
        "e",   "t",    "am",   "pm",     "january",   "february", "march",    "april",
        "may", "june", "july", "august", "september", "october",  "november", "december"};
    for (int i = 0; i < COUNT_OF(words); i++) {
        if (strncasecmp(word, words[i], length) == 0 && (length >= 3 || !words[i][length])) {
            return true;
        }
    }
    return false;
}

static bool looks_numeric(const char *text) {
    bool has_digit = false;
    while (*text) {
        size_t letters = 0;
        while (isalpha((unsigned char)text[letters])) {
            letters++;
        }
        if (letters > 0 && !is_numeric_word(text, letters)) {
            return false;
        }
        has_digit = has_digit || isdigit((unsigned char)*text);
        text += letters > 0 ? letters : 1;
    }
    return has_digit;
}

/* Whether a spreadsheet would compute the text, or rewrite it as a number, a date or a truth
 * value. Apostrophes before such text count as part of it, so that they too come back. */
static bool needs_guard(const char *text) {
    text += strspn(text, "'");
    return *text != '\0' && (strchr(FORMULA_STARTS, *text) || looks_numeric(text) ||
                             strcasecmp(text, "true") == 0 || strcasecmp(text, "false") == 0);
}

const char *sheet_unguard(const char *field) {
    return field + (*field == '\'' && needs_guard(field));
}

static void append_field(Buffer *csv, const char *prefix, const char *text, bool quoted) {
    buffer_printf(csv, "%s%s", quoted ? "\"" : "", prefix);
    for (; *text; text++) {
        buffer_append(csv, *text == '"' ? "\"\"" : text, *text == '"' ? 2 : 1);
    }
    buffer_append(csv, "\"", quoted);
}

/* Makes `text` what reading it back would give, and returns its start within `clean`. */
static const char *tidy(const char *text, Buffer *clean) {
    text_append_printable(clean, text);
    text_simplify_spaces(clean);
    while (clean->length > 0 && clean->data[clean->length - 1] == ' ') {
        clean->data[--clean->length] = '\0';
    }
    return buffer_text(clean) + strspn(buffer_text(clean), " ");
}

void sheet_append_text(Buffer *csv, const char *text) {
    Buffer clean = {0};
    text = tidy(text, &clean);
    append_field(csv, needs_guard(text) ? "'" : "", text, strpbrk(text, ",;\"") != NULL);
    buffer_free(&clean);
}

/* A comment is left bare unless a spreadsheet, splitting it into cells, would change one. */
static bool comment_needs_quotes(const char *comment) {
    bool fragile = strchr(comment, '"') != NULL;
    Buffer piece = {0};
    for (const char *at = comment; !fragile && (at = strpbrk(at, ",;")) != NULL;) {
        at++;
        buffer_clear(&piece);
        buffer_append(&piece, at, strcspn(at, ",;"));
        const char *text = piece.data + strspn(piece.data, " ");
        const bool cell_number =
            *text != '0' && strlen(text) <= 2 && strspn(text, "0123456789") == strlen(text);
        fragile = *text == '\0' || (needs_guard(text) && !cell_number);
    }
    buffer_free(&piece);
    return fragile;
}

void sheet_append_comment(Buffer *csv, const char *comment) {
    Buffer clean = {0};
    comment = tidy(comment, &clean);
    append_field(csv, dialect_starts_comment(comment) ? "" : "# ", comment,
                 comment_needs_quotes(comment));
    buffer_append(csv, "\n", 1);
    buffer_free(&clean);
}
