/* CSV as spreadsheets and people write it. Every reader of rows and fields starts here, so
 * encodings, delimiters, quotes, stray spaces and empty rows are dealt with once. */
#ifndef UPBS_IO_SHEET_H
#define UPBS_IO_SHEET_H

#include <stdbool.h>
#include <stddef.h>

#include "upbs/base/buffer.h"
#include "upbs/base/parse.h"

enum { MEBIBYTE = 1 << 20, SHEET_MAX_COLUMNS = 1024, NO_COLUMN = -1 };

/* What a kind of file holds. The delimiter is the one that uncovers the most of it. */
typedef struct {
    size_t limit;                        /* in bytes */
    Choices words;                       /* its columns' or settings' names */
    bool (*is_value)(const char *field); /* other fields that mark it; may be NULL */
} SheetFormat;

/* A row with something in it. */
typedef struct {
    int line;   /* in the file, from 1 */
    int first;  /* the column of its first field that is not empty, from 0 */
    int end;    /* the column after its last such field */
    int fields; /* private: where they start in the sheet's `offsets` */
} SheetRow;

/* A line that starts with '#'. */
typedef struct {
    int line;
    int offset; /* private */
} SheetComment;

/* All of its text is trimmed, valid UTF-8 without control characters. End with sheet_free. */
typedef struct {
    Buffer origin;          /* the file's name in messages */
    char delimiter;         /* a comma, a semicolon, a tab, a space, or what a `sep=` line gave */
    bool doubtful_encoding; /* letters beyond ASCII may have come out wrong */
    SheetRow *rows;
    int row_count;
    SheetComment *comments;
    int comment_count;

    /* Private. */
    Buffer text;
    int *offsets;
    int offset_count;
    int row_capacity;
    int comment_capacity;
    int offset_capacity;
} Sheet;

/* Reads `path` ("-" for standard input) in linear time. On STATUS_INVALID the error starts with
 * the place and there is nothing to free. A sheet that was read has at least one row. */
Status sheet_open(const char *path, const SheetFormat *format, Sheet *sheet, Error *error);

/* The same from bytes in memory. `origin` names them in messages. */
Status sheet_parse(const char *origin, const void *bytes, size_t length, const SheetFormat *format,
                   Sheet *sheet, Error *error);

void sheet_free(Sheet *sheet);

/* "" for a column that the row does not reach, and for NO_COLUMN. */
const char *sheet_field(const Sheet *sheet, int row, int column);

/* With its '#'. */
const char *sheet_comment(const Sheet *sheet, int index);

/* Puts the row's "FILE:LINE: " before the error's text, and returns `status`. */
Status sheet_blame(const Sheet *sheet, int row, Status status, Error *error);

/* Sets the error to the row's "FILE:LINE: " and a message, and returns STATUS_INVALID. */
Status sheet_refuse(const Sheet *sheet, int row, Error *error, const char *format, ...)
    PRINTF_LIKE(4, 5);

/* The index of `field` among `words`, or -1. Case, spaces, '_' and '-' do not count. */
int sheet_find_word(const char *field, Choices words);

/* Reads a whole number, also as a spreadsheet may show it: 3.0, 3,00 or 3E+00. */
Status sheet_parse_int(const char *field, int low, int high, int *value, Error *error);

/* Finds a table's header below any titles, and gives its row and the column of each of `names`.
 * The first `required` names must be there; another that is absent gets NO_COLUMN. It also
 * refuses data above the header or to the right of it. */
Status sheet_find_header(const Sheet *sheet, Choices names, int required, int *header, int *columns,
                         Error *error);

/* Appends users' text as one field that a spreadsheet keeps as text: quoted if need be, and
 * behind an apostrophe if it looks like a formula or a number. */
void sheet_append_text(Buffer *csv, const char *text);

/* The text of a field that sheet_append_text wrote: without that apostrophe. */
const char *sheet_unguard(const char *field);

/* Appends a comment line, adding its '#' if it has none. */
void sheet_append_comment(Buffer *csv, const char *comment);

#endif
