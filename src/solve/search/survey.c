#include "config.h"

#include "solve/search/survey.h"

#include <math.h>
#include <stdlib.h>

#include "solve/search/solver.h"
#include "upbs/base/alloc.h"
#include "upbs/base/rng.h"
#include "upbs/base/sample.h"
#include "upbs/base/workers.h"

/* For proofs, shared evenly among the draws. */
enum { SURVEY_WORK = 1 << 29 };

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
} Survey;

static Cell cell_of_draw(const Survey *survey, int index) {
    return survey->cells[index % survey->cell_count];
}

static void draw_instance(void *context, int index, int worker) {
    (void)worker;
    Survey *survey = context;
    Draw *draw = &survey->draws[index];
    draw->status = control_check(survey->control, NULL);
    if (draw->status != STATUS_OK) {
        return;
    }
    Scenario scenario = survey->scenario;
    scenario.start[cell_of_draw(survey, index)] = CONTENT_REQUESTED;
    Cell others[MAX_CELLS];
    const int count = scenario_find(&scenario, CONTENT_LOAD, others);
    Rng rng = rng_stream(control_seed(survey->control), (uint64_t)index + 1);
    rng_choose(&rng, others, count, survey->escort_count);
    for (int i = 0; i < survey->escort_count; i++) {
        scenario.start[others[i]] = CONTENT_ESCORT;
    }
    const Effort effort = {.to_prove = SURVEY_WORK / survey->draw_count};
    Solution solution;
    draw->status =
        solver_run(&scenario, &(PlanOptions){0}, effort, survey->control, &solution, NULL);
    draw->steps = (int)solution.score.makespan;
    draw->gap = (int)(solution.score.makespan - solution.lower_bound);
    solution_free(&solution);
    control_report(survey->control, "Sampling instances",
                   (double)++survey->done / survey->draw_count);
}

/* With two or more draws from every cell, only the spread within each cell is chance. */
static double stratified_ci95(const Survey *survey, int count) {
    double squares = 0;
    for (int first = 0; first < survey->cell_count; first++) {
        Sample cell = {0};
        for (int i = first; i < count; i += survey->cell_count) {
            sample_add(&cell, survey->draws[i].steps);
        }
        squares += cell.squares;
    }
    const Sample pooled = {.count = count - survey->cell_count + 1, .squares = squares};
    return sample_ci95(&pooled) * sqrt((double)pooled.count / count);
}

/* Counts the first `count` draws. */
static void summarize(const Survey *survey, int count, Evaluation *evaluation) {
    Sample steps = {0};
    double gaps = 0;
    for (int i = 0; i < count; i++) {
        const Draw *draw = &survey->draws[i];
        tally_add(&evaluation->per_cell[cell_of_draw(survey, i)],
                  (Tally){draw->steps, 1, draw->status == STATUS_NO});
        sample_add(&steps, draw->steps);
        gaps += draw->gap;
    }
    const bool stratified = count >= 2 * survey->cell_count;
    evaluation->ci95 =
        (stratified ? stratified_ci95(survey, count) : sample_ci95(&steps)) + gaps / count;
}

static Status sample(Survey *survey, Evaluation *evaluation, Error *error) {
    survey->draws = alloc_array((size_t)survey->draw_count, sizeof *survey->draws);
    Rng rng = rng_stream(control_seed(survey->control), 0);
    rng_choose(&rng, survey->cells, survey->cell_count, survey->cell_count);
    workers_run(control_threads(survey->control), survey->draw_count, draw_instance, survey);

    /* A time limit leaves the draws before the first unanswered one, in whole rounds if any. */
    int count = 0;
    while (count < survey->draw_count &&
           (survey->draws[count].status == STATUS_OK || survey->draws[count].status == STATUS_NO)) {
        count++;
    }
    count -= count > survey->cell_count ? count % survey->cell_count : 0;
    Status status = control_check(survey->control, error);
    if (count == survey->draw_count || (status == STATUS_LIMIT && count >= 2)) {
        summarize(survey, count, evaluation);
        status = STATUS_OK;
    } else if (status == STATUS_OK) {
        status = error_set(error, STATUS_LIMIT,
                           "a sampled instance was not answered within the memory cap; "
                           "use fewer escorts or a smaller grid");
    }
    free(survey->draws);
    return status;
}

Status survey_take(const Layout *layout, MoveRule moves, int escort_count, int least_draws,
                   Control *control, Evaluation *evaluation, Error *error) {
    Survey survey = {.escort_count = escort_count, .control = control};
    scenario_init(&survey.scenario, layout);
    survey.scenario.rules.moves = moves;
    for (Cell cell = 0; cell < layout_cell_count(layout); cell++) {
        if (layout_is_storage(layout, cell)) {
            survey.cells[survey.cell_count++] = cell;
        }
    }
    survey.draw_count = least_draws;
    while (survey.cell_count > 0 && survey.draw_count % survey.cell_count != 0) {
        survey.draw_count++;
    }
    return sample(&survey, evaluation, error);
}
