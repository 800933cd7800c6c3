/* CSV as spreadsheets and people write it. Every reader of rows and fields starts here, so
 * encodings, delimiters, quotes, stray spaces and empty rows are dealt with once. */
#ifndef UPBS_IO_SHEET_H
#define UPBS_IO_SHEET_H

#include "upbs/base/buffer.h"
#include "upbs/io/sheet_format.h"
#include "upbs/io/sheet_text.h"

enum { SHEET_MAX_COLUMNS = 1024, NO_COLUMN = -1 };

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

typedef enum {
    NOTATION_FIELDS,
    NOTATION_TABLE,   /* drawn with bars and borders */
    NOTATION_LETTERS, /* a letter to a field, with nothing between */
} SheetNotation;

/* All of its text is trimmed, valid UTF-8 without control characters. End with sheet_free. */
typedef struct {
    Buffer origin;          /* the file's name in messages */
    char delimiter;         /* a comma, a semicolon, a tab, a space, or what a `sep=` line gave */
    bool doubtful_encoding; /* letters beyond ASCII may have come out wrong */
    SheetNotation notation; /* set by a reader that parts the rows anew */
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

/* Adds a remark on the row to a notice, which stays one line and starts with "FILE:LINE: ". */
void sheet_note(const Sheet *sheet, int row, Buffer *notice, const char *format, ...)
    PRINTF_LIKE(4, 5);

/* For a reader that parts rows anew: a row that is not yet among `rows`, of `fields` from column
 * `first` on. `fields` has a newline between each two, and lies outside the sheet. */
SheetRow sheet_make_row(Sheet *sheet, int line, int first, const char *fields);

/* Finds a table's header below any titles, and gives its row and the column of each of `names`.
 * The first `required` names must be there; another that is absent gets NO_COLUMN. It also
 * refuses data above the header or to the right of it. */
Status sheet_find_header(const Sheet *sheet, Choices names, int required, int *header, int *columns,
                         Error *error);

#endif
