/* Which cells to make unidimensional: a layout for each count of them, by one of three methods. */
#ifndef UPBS_DESIGN_DESIGN_H
#define UPBS_DESIGN_DESIGN_H

#include "upbs/design/request.h"

/* How the design for one escort answers the question, if the figures are estimated. Its row of
 * `one_escort` has how it really does, and is missing if it does not keep up. */
typedef struct {
    int count;           /* 0 for no answer */
    double promised_pct; /* its increase with one escort */
} OneEscortAnswer;

/* About 100 KiB. Start from `{0}`; end with design_free. A frontier that does not apply is empty.
 */
struct Design {
    Frontier best;       /* the method's answer */
    Frontier greedy;     /* with exact figures, every method works this out on its way */
    Frontier hypothesis; /* the paper's guess for the plain 5x5 grid */
    Frontier one_escort; /* the designs for one escort, run with several or in operation */
    Frontier given;      /* the given layout alone, if its H and V cells were freed */
    OneEscortAnswer one_escort_answer;
    int searched; /* exact: the count up to which this shard has done its part */
    Status ended; /* STATUS_OK, or STATUS_LIMIT or STATUS_CANCELLED if stopped early */
    int64_t evaluations;
};

/* Restricts B cells of the request's start, and keeps its other cells. Once the start itself is
 * evaluated the status is STATUS_OK, even if `control` stops the work: see `design->ended`.
 * Otherwise `design` is empty, and the status is STATUS_NO if the start is infeasible, or that of
 * design_check or `control`.
 *
 * For n cells, greedy takes about n^2 evaluations and exact a number exponential in n.
 *
 * If design_is_estimated, there are rows for only a few counts. With a question and without
 * `whole_curve`, that may be only its answer. */
Status design_run(const DesignRequest *request, Control *control, Design *design, Error *error);

/* Fills `design->one_escort` as design_run does, for a design that was put together from shards. */
void design_add_one_escort(const DesignRequest *request, Control *control, Design *design);

/* As question_answer. But if the work was stopped before it found an answer or proved that there is
 * none, the status is `design->ended`, and the words say that. */
Status design_answer(const Design *design, const Question *question, Answer *answer, Error *error);

/* Replaces what `copy` held. */
void design_copy(Design *copy, const Design *design);
void design_free(Design *design);

#endif
