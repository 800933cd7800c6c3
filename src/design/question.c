#include "config.h"

#include "upbs/design/question.h"

#include <math.h>
#include <stdio.h>
#include <string.h>

#include "upbs/base/parse.h"

/* Keeps rounding from deciding: 16 - 3 * 0.6 fits a budget of 14.2. */
static const double SLACK = 1e-9;

static const Merit NO_MERIT = {INFINITY, INFINITY};

Status question_parse_limit(const char *text, QuestionKind kind, const Layout *floor, double *limit,
                            Error *error) {
    const size_t length = strlen(text);
    char number[64];
    const bool in_percent = length > 1 && length < sizeof number && text[length - 1] == '%';
    snprintf(number, sizeof number, "%.*s", (int)length - 1, text);
    const Status status = parse_number(in_percent ? number : text, 0, 100000, limit, error);
    if (status == STATUS_OK && in_percent && kind == QUESTION_BUDGET) {
        *limit *= layout_cost(floor, 1) / 100;
    }
    return status;
}

Merit question_merit(const Question *question, double cost, double erd) {
    switch (question->kind) {
    case QUESTION_WITHIN:
        return (Merit){cost, erd};
    case QUESTION_VALUE:
        return (Merit){cost * erd, erd};
    default:
        return (Merit){erd, cost};
    }
}

static int compare_figures(double a, double b) {
    return (a > b + SLACK) - (a < b - SLACK);
}

int question_compare(Merit a, Merit b) {
    const int order = compare_figures(a.first, b.first);
    return order != 0 ? order : compare_figures(a.second, b.second);
}

/* Of a layout with `count` cells and this total. NO_MERIT if it breaks the limit. */
static Merit merit_of(const Question *question, const Frontier *frontier, int count,
                      int64_t total) {
    const double cost = frontier_cost(frontier, count, question->cost_ratio);
    const double limit = question->limit + SLACK;
    if (total == NO_TOTAL || (question->kind == QUESTION_BUDGET && cost > limit) ||
        (question->kind == QUESTION_WITHIN && frontier_increase_pct(frontier, total) > limit) ||
        (question->kind == QUESTION_CELLS && count != (int)question->limit)) {
        return NO_MERIT;
    }
    return question_merit(question, cost, (double)total / (double)frontier->baseline.instances);
}

static Status refuse(const Question *question, const Frontier *frontier, bool proved,
                     Error *error) {
    const char *none = proved ? "no feasible layout" : "no layout found";
    const char *found = frontier_is_complete(frontier) ? "" : " found";
    if (question->kind == QUESTION_WITHIN) {
        return error_set(error, STATUS_NO,
                         "%s is within %g%% of the baseline; the cells already restricted make it "
                         "%.2f%% slower",
                         none, question->limit,
                         frontier_increase_pct(frontier, frontier->rows[frontier->first].total));
    }
    if (question->kind == QUESTION_BUDGET) {
        return error_set(error, STATUS_NO, "%s costs %g or less; the cheapest%s costs %g", none,
                         question->limit, found,
                         frontier_cost(frontier, frontier->last, question->cost_ratio));
    }
    return error_set(
        error, STATUS_NO, "%s has %g unidimensional cell%s; the counts%s run from %d to %d", none,
        question->limit, plural((int)question->limit), found, frontier->first, frontier->last);
}

Status question_answer(const Question *question, const Frontier *frontier, Answer *answer,
                       Error *error) {
    Merit best = NO_MERIT;
    Merit conceivable = NO_MERIT;
    for (int count = frontier->first; count <= frontier->most; count++) {
        const Merit known = merit_of(question, frontier, count, frontier->rows[count].total);
        const Merit bound = merit_of(question, frontier, count, frontier_bound(frontier, count));
        if (question_compare(known, best) < 0) {
            best = known;
            answer->count = count;
        }
        if (question_compare(bound, conceivable) < 0) {
            conceivable = bound;
        }
    }
    answer->proved = question_compare(conceivable, best) == 0;
    return isinf(best.first) ? refuse(question, frontier, answer->proved, error) : STATUS_OK;
}

QuestionText question_text(const Question *question) {
    QuestionText words = {"Fastest as it stands"};
    if (question->kind == QUESTION_WITHIN) {
        snprintf(words.text, sizeof words.text, "Cheapest within %g%% of the baseline",
                 question->limit);
    } else if (question->kind == QUESTION_BUDGET) {
        snprintf(words.text, sizeof words.text, "Fastest within a budget of %g", question->limit);
    } else if (question->kind == QUESTION_CELLS) {
        snprintf(words.text, sizeof words.text, "Fastest with %g unidimensional cell%s",
                 question->limit, plural((int)question->limit));
    } else if (question->kind == QUESTION_VALUE) {
        words = (QuestionText){"Best cost per throughput"};
    }
    return words;
}
