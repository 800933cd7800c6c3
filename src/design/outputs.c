#include "config.h"

#include "upbs/design/outputs.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

#include "design/symmetry.h"
#include "upbs/base/alloc.h"
#include "upbs/base/workers.h"

typedef struct {
    const Layout *floor; /* without outputs */
    DesignRequest request;
    Control *control;
    Cell *cells; /* one of each set of places that are alike by symmetry */
    int count;
    OutputPlace *places; /* by cell; `axes` is NULL until it is tried */
} PlaceSearch;

static void record(const PlaceSearch *search, Cell cell, const Layout *layout, Tally tally,
                   Tally baseline, bool proved) {
    const Question *question = &search->request.question;
    const Figures figures = figures_compute(layout, question->cost_ratio, tally, baseline);
    search->places[cell] = (OutputPlace){
        .cell = cell,
        .proved = proved,
        .tally = tally,
        .figures = figures,
        .merit = isnan(figures.erd) ? (Merit){INFINITY, INFINITY}
                                    : question_merit(question, figures.cost, figures.erd),
        .axes = alloc_copy(layout->axis, (size_t)layout_cell_count(layout), sizeof(Axis))};
}

static void evaluate_place(void *context, int index, int worker) {
    (void)worker;
    const PlaceSearch *search = context;
    if (control_check(search->control, NULL) != STATUS_OK) {
        return;
    }
    control_report(search->control, "trying outputs", (double)index / search->count);
    Layout layout = *search->floor;
    layout.output[search->cells[index]] = true;
    VariantEvaluator *evaluator = variant_evaluator_new(&layout, &search->request, search->control);
    Tally tally;
    Tally baseline;
    if (variant_evaluator_start(evaluator, &tally, &baseline)) {
        record(search, search->cells[index], &layout, tally, baseline, true);
    }
    variant_evaluator_free(evaluator);
}

/* Gives the place an equal share of the time that is left. */
static Status design_in_turn(const PlaceSearch *search, int index, const Layout *layout,
                             Design *design) {
    Control *control = search->control;
    if (!control || control->deadline <= 0) {
        return design_run(layout, &search->request, control, design, NULL);
    }
    const double deadline = control->deadline;
    control->deadline = clock_seconds() + control_seconds_left(control) / (search->count - index);
    const Status status = design_run(layout, &search->request, control, design, NULL);
    control->deadline = deadline;
    return status;
}

static void design_place(const PlaceSearch *search, int index) {
    const Cell cell = search->cells[index];
    Layout layout = *search->floor;
    layout.output[cell] = true;
    Design design;
    Answer answer = {.proved = true};
    Status status = design_in_turn(search, index, &layout, &design);
    if (status == STATUS_OK) {
        status = question_answer(&search->request.question, &design.best, &answer, NULL);
    }
    if (status == STATUS_OK) {
        frontier_layout(&design.best, answer.count, &layout);
        record(search, cell, &layout, frontier_tally(&design.best, answer.count),
               design.best.baseline, answer.proved);
    } else if (status == STATUS_NO) {
        record(search, cell, &layout, (Tally){0}, (Tally){0}, answer.proved);
    }
    design_free(&design);
}

/* Hands a place's answer, turned or mirrored, to the places like it. */
static void share_answer(const PlaceSearch *search, Symmetries group, Cell cell) {
    const OutputPlace *place = &search->places[cell];
    const int cells = layout_cell_count(search->floor);
    for (Symmetry symmetry = 1; place->axes && symmetry < SYMMETRY_COUNT; symmetry++) {
        if (!(group >> symmetry & 1)) {
            continue;
        }
        const Cell image = symmetry_apply(search->floor, symmetry, (Change){.cell = cell}).cell;
        OutputPlace *twin = &search->places[image];
        if (!twin->axes) {
            *twin = *place;
            twin->cell = image;
            twin->axes = alloc_array((size_t)cells, sizeof(Axis));
            for (Cell from = 0; from < cells; from++) {
                const Change to =
                    symmetry_apply(search->floor, symmetry, (Change){from, place->axes[from]});
                twin->axes[to.cell] = to.axis;
            }
        }
    }
}

static void try_places(PlaceSearch *search) {
    const Symmetries group = symmetry_find(search->floor);
    for (Cell cell = 0; cell < layout_cell_count(search->floor); cell++) {
        const Change place = {cell, AXIS_BOTH};
        if (search->floor->axis[cell] != AXIS_NONE &&
            symmetry_class(search->floor, group, place) == symmetry_key(place)) {
            search->cells[search->count++] = cell;
        }
    }
    if (search->request.question.kind == QUESTION_NONE) {
        workers_run(control_threads(search->control), search->count, evaluate_place, search);
    } else {
        for (int i = 0; i < search->count && control_check(search->control, NULL) == STATUS_OK;
             i++) {
            design_place(search, i);
        }
    }
    for (int i = 0; i < search->count; i++) {
        share_answer(search, group, search->cells[i]);
    }
}

static int compare_places(const void *left, const void *right) {
    const OutputPlace *a = left;
    const OutputPlace *b = right;
    const int order = question_compare(a->merit, b->merit);
    return order != 0 ? order : a->cell - b->cell;
}

static void put_in_order(OutputRanking *ranking) {
    OutputPlace *places = ranking->places;
    for (Cell cell = 0; cell < layout_cell_count(&ranking->start); cell++) {
        if (places[cell].axes) {
            places[ranking->count++] = places[cell];
        } else {
            ranking->untried += ranking->start.axis[cell] != AXIS_NONE;
        }
    }
    qsort(places, (size_t)ranking->count, sizeof *places, compare_places);
    for (int i = 0; i < ranking->count && !isinf(places[i].merit.first); i++) {
        const bool tied = i > 0 && question_compare(places[i - 1].merit, places[i].merit) == 0;
        places[i].rank = tied ? places[i - 1].rank : i + 1;
    }
}

static Status check_floor(const Layout *floor, int escort_count, Error *error) {
    Layout layout = *floor;
    for (Cell cell = 0; cell < layout_cell_count(floor); cell++) {
        if (floor->axis[cell] != AXIS_NONE) {
            layout.output[cell] = true;
            break;
        }
    }
    return design_check(&layout, escort_count, error);
}

Status outputs_rank(const Layout *start, const DesignRequest *request, Control *control,
                    OutputRanking *ranking, Error *error) {
    *ranking = (OutputRanking){.start = *start};
    memset(ranking->start.output, 0, sizeof ranking->start.output);
    Status status = check_floor(&ranking->start, request->escort_count, error);
    if (status != STATUS_OK) {
        return status;
    }
    const size_t cells = (size_t)layout_cell_count(start);
    ranking->places = alloc_array(cells, sizeof *ranking->places);
    PlaceSearch search = {.floor = &ranking->start,
                          .request = *request,
                          .control = control,
                          .cells = alloc_array(cells, sizeof(Cell)),
                          .places = ranking->places};
    search.request.watch = NULL;
    try_places(&search);
    free(search.cells);
    put_in_order(ranking);
    if (ranking->count > 0 && ranking->places[0].rank > 0) {
        return STATUS_OK;
    }
    status = control_check(control, error);
    if (status == STATUS_OK && ranking->untried > 0) {
        status = error_set(error, STATUS_LIMIT, "time ran out for every place; allow more time");
    } else if (status == STATUS_OK) {
        status = error_set(error, STATUS_NO, "%s, wherever the output is",
                           request->question.kind == QUESTION_NONE
                               ? "the layout is infeasible"
                               : "no feasible layout was found that meets the limit");
    }
    outputs_free(ranking);
    return status;
}

void outputs_layout(const OutputRanking *ranking, int index, Layout *layout) {
    *layout = ranking->start;
    memcpy(layout->axis, ranking->places[index].axes, (size_t)layout_cell_count(layout));
    layout->output[ranking->places[index].cell] = true;
}

void outputs_free(OutputRanking *ranking) {
    for (int i = 0; i < ranking->count; i++) {
        free(ranking->places[i].axes);
    }
    free(ranking->places);
    *ranking = (OutputRanking){0};
}
