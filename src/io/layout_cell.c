#include "config.h"

#include "io/layout_cell.h"

#include <ctype.h>
#include <string.h>

/* An axis is its place here, modulo 4. */
static const char AXIS_SYMBOLS[] = "BHVX+-|";
static const char MARK_SYMBOLS[] = "ERO";

typedef enum { MARK_ESCORT, MARK_REQUEST, MARK_OUTPUT, MARK_COUNT } Mark;

static const char *find_symbol(const char *symbols, char character) {
    return character ? strchr(symbols, toupper((unsigned char)character)) : NULL;
}

bool cell_has_symbol(char character) {
    return find_symbol(AXIS_SYMBOLS, character) || find_symbol(MARK_SYMBOLS, character);
}

static const char *skip_any(const char *text, const char *end, const char *skipped) {
    while (text < end && find_symbol(skipped, *text)) {
        text++;
    }
    return text;
}

const char *cell_parse(const char *text, size_t length, CellMarks *marks) {
    static const char unknown[] =
        "is not a cell; write an axis (B, H, V or X) and any of the marks E, R and O";
    const char *end = text + length;
    const char *axis = NULL;
    bool marked[MARK_COUNT] = {false};
    text = skip_any(text, end, " '"); /* an apostrophe keeps + and - as text in a spreadsheet */
    if (text == end) {
        return unknown;
    }
    for (; text < end; text = skip_any(text + 1, end, " ")) {
        if (find_symbol("I", *text)) {
            text = skip_any(text + 1, end, " /");
            if (text == end || !find_symbol("O", *text)) {
                return unknown;
            }
        }
        const char *mark = find_symbol(MARK_SYMBOLS, *text);
        if (!cell_has_symbol(*text)) {
            return unknown;
        }
        if (mark ? marked[mark - MARK_SYMBOLS] : axis != NULL) {
            return mark ? "repeats a mark; write each once, and give each cell its own field"
                        : "has two axes; keep one, and give each cell its own field";
        }
        if (mark) {
            marked[mark - MARK_SYMBOLS] = true;
        } else {
            axis = find_symbol(AXIS_SYMBOLS, *text);
        }
    }
    *marks = (CellMarks){.axis = axis ? (Axis)((axis - AXIS_SYMBOLS) % 4) : AXIS_BOTH,
                         .output = marked[MARK_OUTPUT]};
    if (marked[MARK_ESCORT] && marked[MARK_REQUEST]) {
        return "is both an escort and a requested load; keep E or R";
    }
    if (marked[MARK_ESCORT] || marked[MARK_REQUEST]) {
        marks->content = marked[MARK_ESCORT] ? CONTENT_ESCORT : CONTENT_REQUESTED;
    }
    if (marks->axis == AXIS_NONE) {
        if (marks->output || marks->content != CONTENT_LOAD) {
            return "marks a cell that has no conveyor; write X alone, or another axis";
        }
        marks->content = CONTENT_NOTHING;
    }
    return NULL;
}

bool cell_is_valid(const char *text) {
    CellMarks marks;
    return cell_parse(text, strlen(text), &marks) == NULL;
}

void cell_format(const Scenario *scenario, Cell cell, Buffer *text) {
    const Content content = scenario->start[cell];
    buffer_printf(text, "%c%s%s%s", axis_letter(scenario->layout.axis[cell]),
                  content == CONTENT_ESCORT ? "E" : "", content == CONTENT_REQUESTED ? "R" : "",
                  scenario->layout.output[cell] ? "O" : "");
}
