/* The questions that people ask of a frontier. */
#ifndef UPBS_DESIGN_QUESTION_H
#define UPBS_DESIGN_QUESTION_H

#include "upbs/design/frontier.h"

typedef enum {
    QUESTION_NONE,
    QUESTION_WITHIN, /* the cheapest layout at most `limit` percent slower than the baseline */
    QUESTION_BUDGET, /* the fastest that costs at most `limit` */
    QUESTION_CELLS,  /* the fastest with `limit` unidimensional cells */
    QUESTION_VALUE,  /* the least cost per throughput */
} QuestionKind;

typedef struct {
    QuestionKind kind;
    double limit;
    double cost_ratio;
} Question;

typedef struct {
    int count;   /* the row that answers */
    bool proved; /* no further search can change the answer, or the lack of one */
} Answer;

/* What a question minimizes: `first`, and then `second`. */
typedef struct {
    double first;
    double second;
} Merit;

typedef struct {
    char text[80];
} QuestionText;

/* Reads a slowdown, 10 or 10%, or a budget: 14.2 cells, or 80% of what the floor's baseline costs.
 * STATUS_INVALID leaves `limit` alone. */
Status question_parse_limit(const char *text, QuestionKind kind, const Layout *floor, double *limit,
                            Error *error);

/* STATUS_NO if no row meets the limit, with words that name the nearest. It sets `proved` even so.
 * The kind is not QUESTION_NONE. */
Status question_answer(const Question *question, const Frontier *frontier, Answer *answer,
                       Error *error);

/* With no question, E[RD] alone counts. */
Merit question_merit(const Question *question, double cost, double erd);

/* Below zero if `a` is the better, and zero for a tie. */
int question_compare(Merit a, Merit b);

/* Such as "Cheapest within 10% of the baseline". */
QuestionText question_text(const Question *question);

#endif
