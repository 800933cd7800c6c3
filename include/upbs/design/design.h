/* Which cells to make unidimensional: a layout for each count of them, by one of three methods. */
#ifndef UPBS_DESIGN_DESIGN_H
#define UPBS_DESIGN_DESIGN_H

#include "upbs/base/control.h"
#include "upbs/design/question.h"
#include "upbs/model/scenario.h"

/* The time limit that suits a local search, in seconds. */
enum { DESIGN_SEARCH_SECONDS = 60 };

typedef enum {
    DESIGN_GREEDY, /* the paper's: one cell at a time, ties to the lowest location and then H */
    DESIGN_EXACT,  /* branch and bound, which proves the low counts first */
    DESIGN_SEARCH, /* local search, which ends when it has long found nothing better */
} DesignMethod;

extern const Choices DESIGN_METHOD_CHOICES;

/* Part `index`, from 0, of `count` independent parts of an exact search. All zero is the whole. */
typedef struct {
    int index;
    int count;
} Shard;

/* About 32 KiB. Start from `{0}`; end with design_free. */
typedef struct {
    Frontier best;       /* the method's answer */
    Frontier greedy;     /* every method works this out on its way */
    Frontier hypothesis; /* the paper's guess for the plain 5x5 grid; else empty */
    Frontier one_escort; /* with several escorts: the designs for one, run with several */
    int searched;        /* exact: the count up to which this shard has done its part */
    Status ended;        /* STATUS_OK, or STATUS_LIMIT or STATUS_CANCELLED if stopped early */
    int64_t evaluations;
} Design;

/* All zero is the paper's method under `tandem`, with one escort. */
typedef struct {
    DesignMethod method;
    MoveRule moves;
    int escort_count;    /* 0 means 1 */
    bool safe_when_full; /* with several escorts, layouts must be feasible with one as well */
    Question question;   /* if there is one, an exact search ends once its answer is proved */
    Shard shard;

    /* If not NULL, sees the design whenever it changes: on any thread, but one call at a time. */
    void (*watch)(void *context, const Design *design);
    void *watch_context;

    /* If not NULL, replaces the evaluator, so that another can be checked or timed. */
    Tally (*evaluate)(const Layout *layout, MoveRule moves);
} DesignRequest;

/* STATUS_INVALID if the floor has no output or nothing to retrieve, or if the escorts do not fit or
 * are too many to evaluate exactly. */
Status design_check(const Layout *start, int escort_count, Error *error);

/* Restricts B cells of `start`, and keeps its other cells. Once `start` itself is evaluated the
 * status is STATUS_OK, even if `control` stops the work: see `design->ended`. Otherwise `design` is
 * empty, and the status is STATUS_NO if `start` is infeasible, or that of design_check or
 * `control`.
 *
 * For n cells, greedy takes about n^2 evaluations and exact a number exponential in n. */
Status design_run(const Layout *start, const DesignRequest *request, Control *control,
                  Design *design, Error *error);

/* Exact where that takes seconds, else search. */
DesignMethod design_suggest_method(const Layout *start, int escort_count);

/* Replaces what `copy` held. */
void design_copy(Design *copy, const Design *design);
void design_free(Design *design);

#endif
