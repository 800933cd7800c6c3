#include "config.h"

#include "solve/erd/sampling.h"

#include <math.h>
#include <stdlib.h>

#include "solve/search/rounds.h"
#include "upbs/base/alloc.h"
#include "upbs/base/rng.h"
#include "upbs/base/sample.h"
#include "upbs/base/workers.h"

/* For proofs, shared evenly among the draws. */
enum { SAMPLING_WORK = 1 << 29 };

typedef struct {
    Status status;
    int steps;
    int gap; /* between the plan and its lower bound */
} Draw;

typedef struct {
    Scenario scenario; /* with nothing on it but ordinary loads */
    int escort_count;
    Control *control;
    Cell cells[MAX_CELLS]; /* where a load can be requested, in random order */
    int cell_count;
    Draw *draws;
    int draw_count;
    atomic_int done;
} Sampling;

static Cell cell_of_draw(const Sampling *sampling, int index) {
    return sampling->cells[index % sampling->cell_count];
}

static void draw_instance(void *context, int index, int worker) {
    (void)worker;
    Sampling *sampling = context;
    Draw *draw = &sampling->draws[index];
    draw->status = control_check(sampling->control, NULL);
    if (draw->status != STATUS_OK) {
        return;
    }
    Scenario scenario = sampling->scenario;
    scenario.start[cell_of_draw(sampling, index)] = CONTENT_REQUESTED;
    Cell others[MAX_CELLS];
    const int count = scenario_find(&scenario, CONTENT_LOAD, others);
    Rng rng = rng_stream(control_seed(sampling->control), (uint64_t)index + 1);
    rng_choose(&rng, others, count, sampling->escort_count);
    for (int i = 0; i < sampling->escort_count; i++) {
        scenario.start[others[i]] = CONTENT_ESCORT;
    }
    const WorkBudget effort = {.to_prove = SAMPLING_WORK / sampling->draw_count};
    Solution solution;
    draw->status =
        rounds_run(&scenario, &(PlanOptions){0}, effort, sampling->control, &solution, NULL);
    draw->steps = (int)solution.score.makespan;
    draw->gap = (int)(solution.score.makespan - solution.lower_bound);
    solution_free(&solution);
    control_report(sampling->control, "Sampling instances",
                   (double)++sampling->done / sampling->draw_count);
}

/* With two or more draws from every cell, only the spread within each cell is chance. */
static double stratified_ci95(const Sampling *sampling, int count) {
    double squares = 0;
    for (int first = 0; first < sampling->cell_count; first++) {
        Sample cell = {0};
        for (int i = first; i < count; i += sampling->cell_count) {
            sample_add(&cell, sampling->draws[i].steps);
        }
        squares += cell.squares;
    }
    const Sample pooled = {.count = count - sampling->cell_count + 1, .squares = squares};
    return sample_ci95(&pooled) * sqrt((double)pooled.count / count);
}

/* Counts the first `count` draws. */
static void summarize(const Sampling *sampling, int count, Evaluation *evaluation) {
    Sample steps = {0};
    double gaps = 0;
    for (int i = 0; i < count; i++) {
        const Draw *draw = &sampling->draws[i];
        tally_add(&evaluation->per_cell[cell_of_draw(sampling, i)],
                  (Tally){draw->steps, 1, draw->status == STATUS_NO});
        sample_add(&steps, draw->steps);
        gaps += draw->gap;
    }
    const bool stratified = count >= 2 * sampling->cell_count;
    evaluation->ci95 =
        (stratified ? stratified_ci95(sampling, count) : sample_ci95(&steps)) + gaps / count;
}

static Status sample(Sampling *sampling, Evaluation *evaluation, Error *error) {
    sampling->draws = alloc_array((size_t)sampling->draw_count, sizeof *sampling->draws);
    Rng rng = rng_stream(control_seed(sampling->control), 0);
    rng_choose(&rng, sampling->cells, sampling->cell_count, sampling->cell_count);
    workers_run(control_threads(sampling->control), sampling->draw_count, draw_instance, sampling);

    /* A time limit leaves the draws before the first unanswered one, in whole rounds if any. */
    int count = 0;
    while (count < sampling->draw_count && (sampling->draws[count].status == STATUS_OK ||
                                            sampling->draws[count].status == STATUS_NO)) {
        count++;
    }
    count -= count > sampling->cell_count ? count % sampling->cell_count : 0;
    Status status = control_check(sampling->control, error);
    if (count == sampling->draw_count || (status == STATUS_LIMIT && count >= 2)) {
        summarize(sampling, count, evaluation);
        status = STATUS_OK;
    } else if (status == STATUS_OK) {
        status = error_set(error, STATUS_LIMIT,
                           "a sampled instance was not answered within the memory cap; "
                           "use fewer escorts or a smaller grid");
    }
    free(sampling->draws);
    return status;
}

Status sampling_run(const Layout *layout, MoveRule moves, int escort_count, int least_draws,
                    Control *control, Evaluation *evaluation, Error *error) {
    Sampling sampling = {.escort_count = escort_count, .control = control};
    scenario_init(&sampling.scenario, layout);
    sampling.scenario.rules.moves = moves;
    for (Cell cell = 0; cell < layout_cell_count(layout); cell++) {
        if (layout_is_storage(layout, cell)) {
            sampling.cells[sampling.cell_count++] = cell;
        }
    }
    sampling.draw_count = least_draws;
    while (sampling.cell_count > 0 && sampling.draw_count % sampling.cell_count != 0) {
        sampling.draw_count++;
    }
    return sample(&sampling, evaluation, error);
}
