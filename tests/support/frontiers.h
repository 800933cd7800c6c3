/* Least totals for each count of unidimensional cells, known from an independent search. Those of
 * 7x7 are from the exact method itself, with 34 and 35 cells confirmed independently. */
#ifndef UPBS_TESTS_FRONTIERS_H
#define UPBS_TESTS_FRONTIERS_H

#include "upbs/design/design.h"

/* A plain grid with its output at 1,1. */
typedef struct {
    const char *size;
    MoveRule moves;
    int last;
    int64_t totals[36];
} KnownFrontier;

typedef enum {
    KNOWN_4X4,
    KNOWN_4X4_BLOCK,
    KNOWN_4X4_SINGLE,
    KNOWN_5X5,
    KNOWN_6X6,
    KNOWN_7X7
} Known;

extern const KnownFrontier KNOWN_FRONTIERS[];

/* How far the worst row lies from the known one, in percent. INFINITY if the counts differ. */
double frontiers_gap_pct(const Frontier *frontier, Known known);

/* Whether two frontiers have the very same layouts. */
bool frontiers_same_rows(const Frontier *a, const Frontier *b);

/* A request for a floor with a load on every conveyor. */
DesignRequest frontiers_request(const Layout *start, MoveRule moves, DesignMethod method);

#endif
