/* A layout's retrieval distances or times: what is asked, and what any engine reports. */
#ifndef UPBS_SOLVE_EVALUATION_H
#define UPBS_SOLVE_EVALUATION_H

#include "upbs/model/figures.h"
#include "upbs/solve/solution.h"

typedef enum { ESCORTS_ANYWHERE, ESCORTS_MARKED } EscortsAt;

extern const Choices ESCORTS_AT_CHOICES;

typedef struct {
    MoveRule moves;
    Engine engine; /* auto, lp or search */
    int escort_count;
    bool parallel;
    bool sampled;   /* with several escorts: take a sample even if the figure could be exact */
    bool alone;     /* leave out the figures that compare it with other floors */
    RunTimes times; /* all zero to count steps; else every total is in milliseconds */

    /* NULL for every set of `escort_count` escorts. Else the escorts stand where this has them,
     * which also gives their count; `unreachable` still counts over every set. */
    const Content *marked;
} EvaluateOptions;

/* About 100 KiB. */
typedef struct {
    Tally tally;               /* weighted by demand */
    Tally per_cell[MAX_CELLS]; /* by the load's cell, unweighted; zero on outputs and X cells */
    Engine engine;             /* the one that ran */

    /* If not exact, the tallies count the best plans found for a sample of the instances, and the
     * rest applies. Each interval is half the width of one at 95%. */
    bool exact;
    double sampling_ci95; /* of the plans' mean */
    double lower_bound;   /* on the sample's mean under the best plans that there are */
    double ci95;          /* of the true mean: `sampling_ci95`, and the way down to the bound */
    double increase_ci95; /* of the plans' increase over the baseline, in percentage points */
} Evaluation;

/* Asks for steps under the scenario's rules. With ESCORTS_MARKED, `scenario` must outlive them. */
EvaluateOptions evaluate_options_of(const Scenario *scenario, EscortsAt at, int escort_count);

int evaluate_options_escorts(EvaluateOptions options, const Layout *layout);

static inline bool evaluate_options_timed(EvaluateOptions options) {
    return options.times.east_west > 0;
}

/* What a run adds to a total: its milliseconds, or 1. */
static inline RunTimes evaluate_options_run_costs(EvaluateOptions options) {
    return evaluate_options_timed(options) ? options.times : (RunTimes){1, 1};
}

#endif
