#include "config.h"

#include "cli/design/asking.h"

#include <stdio.h>
#include <string.h>

#include "cli/message.h"

const Option QUESTION_OPTIONS[] = {
    {"within", "PCT", "ask for the cheapest layout at most PCT% slower than the baseline"},
    {"budget", "COST", "ask for the fastest that costs at most COST cells, or a share: 80%"},
    {"cells", "N", "ask for the fastest with N unidimensional cells"},
    {"best-value", NULL, "ask for the least cost per throughput"},
    {"save", "FILE", "save the answer as a layout file"},
    {0},
};

/* By QuestionKind. */
static const char *const NAMES[] = {NULL, "within", "budget", "cells", "best-value"};

/* Reads a number, or with a '%' after it that share of `whole`. */
static bool read_amount(const Args *args, const char *name, double whole, double *value,
                        Error *error) {
    const char *text = args_text(args, name);
    const size_t length = strlen(text);
    char number[64];
    const bool is_share = length > 1 && length < sizeof number && text[length - 1] == '%';
    snprintf(number, sizeof number, "%.*s", (int)length - 1, text);
    if (parse_number(is_share ? number : text, 0, 1e6, value, error) != STATUS_OK) {
        error_prefix(error, STATUS_INVALID, "--%s: ", name);
        return false;
    }
    *value *= is_share ? whole / 100 : 1;
    return true;
}

bool asking_read(const Args *args, const Scenario *scenario, Question *question, Error *error) {
    *question = (Question){.cost_ratio = scenario->cost_ratio};
    for (QuestionKind kind = QUESTION_WITHIN; kind <= QUESTION_VALUE; kind++) {
        if (question->kind != QUESTION_NONE &&
            !args_exclusive(args, NAMES[question->kind], NAMES[kind], error)) {
            return false;
        }
        question->kind = args_has(args, NAMES[kind]) ? kind : question->kind;
    }
    if (question->kind == QUESTION_NONE && args_has(args, "save") &&
        !args_has(args, "rank-outputs")) {
        error_set(error, STATUS_INVALID,
                  "--save needs one layout; pick it with --within, --budget, --cells or "
                  "--best-value");
        return false;
    }
    if (question->kind == QUESTION_WITHIN) {
        return read_amount(args, "within", 100, &question->limit, error);
    }
    if (question->kind == QUESTION_BUDGET) {
        return read_amount(args, "budget", layout_cost(&scenario->layout, 1), &question->limit,
                           error);
    }
    int cells = 0;
    const bool valid = args_int(args, "cells", 0, MAX_CELLS, &cells, error);
    question->limit = cells;
    return valid;
}

Status asking_save(const Args *args, LayoutFile *file, const Layout *layout, Error *error) {
    const char *path = args_text(args, "save");
    if (!path) {
        return STATUS_OK;
    }
    const int count = layout_count_unidimensional(layout);
    file->scenario.layout = *layout;
    buffer_clear(&file->name); /* it and the comments spoke of another layout */
    buffer_clear(&file->comments);
    buffer_printf(&file->name, "%dx%d design with %d unidimensional cell%s", layout->cols,
                  layout->rows, count, plural(count));
    const Status status = layout_file_save(file, path, error);
    if (status == STATUS_OK) {
        fflush(stdout);
        message_print("saved %s", path);
    }
    return status;
}
