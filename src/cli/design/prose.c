#include "config.h"

#include "cli/design/prose.h"

#include <stdio.h>

#include "cli/table.h"

enum { MAX_CELLS_IN_TABLE = 36, MAX_OUTPUTS_NAMED = 4, MAX_PLACES_LISTED = 20 };

static void print_heading(const DesignRequest *request, const Layout *layout) {
    printf("%dx%d", layout->cols, layout->rows);
    const int outputs = layout_count_outputs(layout);
    if (outputs > MAX_OUTPUTS_NAMED) {
        printf(", %d outputs", outputs);
    } else if (outputs > 0) {
        printf(", output%s", plural(outputs));
        for (Cell cell = 0; cell < layout_cell_count(layout); cell++) {
            if (layout->output[cell]) {
                printf(" %s", cell_name(layout, cell).text);
            }
        }
    }
    printf(", %s moves, %d escort%s%s, cost ratio %g, method %s\n\n",
           MOVE_RULE_CHOICES.names[request->moves], request->escort_count,
           plural(request->escort_count), request->safe_when_full ? " (safe when full)" : "",
           request->question.cost_ratio, DESIGN_METHOD_CHOICES.names[request->method]);
}

/* Prints the floor, north first. A cell shows its letter, its number or both; `numbers` may be
 * NULL, and 0 is no number. */
static void print_map(const Layout *layout, const int *numbers, bool with_letters) {
    const int cells = layout_cell_count(layout);
    const int width = !numbers ? 3 : cells < 100 ? 5 : cells < 1000 ? 6 : 7;
    for (int row = layout->rows - 1; row >= 0; row--) {
        printf("%4d |", row + 1);
        for (int col = 0; col < layout->cols; col++) {
            const Cell cell = layout_cell(layout, col, row);
            const char code[] = {axis_letter(layout->axis[cell]), '\0'};
            const char *letter = layout->axis[cell] == AXIS_BOTH ? "." : code;
            const char *mark = layout->output[cell] ? "O" : "";
            char text[24];
            if (numbers && numbers[cell] > 0) {
                snprintf(text, sizeof text, "%s%d%s", with_letters ? letter : "", numbers[cell],
                         mark);
            } else {
                snprintf(text, sizeof text, "%s%s", *mark && *letter == '.' ? "" : letter, mark);
            }
            printf("%*s", width, text);
        }
        putchar('\n');
    }
    printf("%6s", "");
    for (int col = 0; col < layout->cols; col++) {
        printf("%*d", width, col + 1);
    }
    putchar('\n');
}

static void print_stages(const char *title, const Frontier *frontier) {
    int stages[MAX_CELLS] = {0};
    for (int count = frontier->first + 1; count <= frontier->last; count++) {
        stages[frontier_added_cell(frontier, count)] = count - frontier->first;
    }
    Layout layout;
    frontier_layout(frontier, frontier->last, &layout);
    printf("\n%s (H east-west, V north-south, O output):\n\n", title);
    print_map(&layout, stages, true);
}

static void add_increase(Table *table, const Frontier *frontier, int count) {
    if (frontier_has(frontier, count)) {
        table_add(table, "%+.2f%%", frontier_increase_pct(frontier, frontier->rows[count].total));
    } else {
        table_add(table, "-");
    }
}

static void add_stage(Table *table, const Frontier *frontier, int count) {
    const Cell cell = frontier_added_cell(frontier, count);
    if (cell == NO_CELL) {
        table_add(table, "-");
    } else {
        table_add(table, "%c %s", axis_letter(frontier->rows[count].axes[cell]),
                  cell_name(&frontier->start, cell).text);
    }
}

static void print_table(const DesignRequest *request, const Design *design) {
    const Frontier *best = &design->best;
    const bool staged = request->method == DESIGN_GREEDY;
    const bool greedy = !staged && design->greedy.rows;
    const bool grids = !staged && layout_cell_count(&best->start) <= MAX_CELLS_IN_TABLE;
    char header[160];
    snprintf(header, sizeof header, "cells,E[RD],increase,%s%s%sthroughput,cost,optimal%s%s",
             greedy ? "greedy," : "", design->hypothesis.rows ? "hypothesis," : "",
             design->one_escort.rows ? "1-escort," : "", staged ? ",added" : "",
             grids ? ",layout" : "");
    const Frontier *beside[] = {greedy ? &design->greedy : NULL, &design->hypothesis,
                                &design->one_escort};
    Table table;
    table_init(&table, header);
    for (int count = best->first; count <= best->last; count++) {
        if (!frontier_has(best, count)) {
            continue;
        }
        const Figures figures = frontier_figures(best, count, request->question.cost_ratio);
        table_add(&table, "%d", count);
        table_add_number(&table, figures.erd, 2);
        add_increase(&table, best, count);
        for (int i = 0; i < COUNT_OF(beside); i++) {
            if (beside[i] && beside[i]->rows) {
                add_increase(&table, beside[i], count);
            }
        }
        table_add(&table, "%+.2f%%", figures.throughput_pct);
        table_add_number(&table, figures.cost, 2);
        table_add_yes_no(&table, frontier_is_optimal(best, count));
        if (staged) {
            add_stage(&table, best, count);
        }
        if (grids) {
            Layout layout;
            frontier_layout(best, count, &layout);
            table_add(&table, "%s", layout_grid_text(&layout).text);
        }
    }
    table_finish(&table, false);
}

static void print_proof(const Frontier *best) {
    if (frontier_is_complete(best) && best->settled >= best->last) {
        printf("Every row is proved optimal, and no layout with more than %d cell%s is feasible.\n",
               best->last, plural(best->last));
    } else {
        printf("Proved optimal up to %d cell%s; with more, no layout can do better than %+.2f%%.\n",
               best->settled, plural(best->settled),
               frontier_increase_pct(best, frontier_bound(best, best->settled)));
    }
}

void prose_frontier(const DesignRequest *request, const Design *design) {
    print_heading(request, &design->best.start);
    print_table(request, design);
    if (request->method == DESIGN_GREEDY) {
        print_stages("The stage at which each cell went in", &design->greedy);
        if (design->hypothesis.rows) {
            print_stages("The paper's hypothesis", &design->hypothesis);
        }
    }
    putchar('\n');
    print_proof(&design->best);
    if (design->one_escort.rows) {
        printf("1-escort: the increase, with %d escorts, of the layout designed for one.\n",
               request->escort_count);
    }
    puts("To draw or save one layout, add --within, --budget, --cells or --best-value.");
}

static void print_figures(Figures figures) {
    printf("\n  E[RD]                %10.2f steps  %+7.2f%%\n", figures.erd, figures.increase_pct);
    printf("  Throughput           %16s  %+7.2f%%\n", "", figures.throughput_pct);
    printf("  Cost                 %10.2f cells  %+7.2f%%\n", figures.cost, figures.cost_pct);
    printf("  Cost per throughput  %10.2f        %+7.2f%%\n", figures.cost_per_throughput,
           figures.cost_per_throughput_pct);
}

void prose_answer(const DesignRequest *request, const Design *design, Answer answer) {
    const Frontier *best = &design->best;
    Layout layout;
    frontier_layout(best, answer.count, &layout);
    print_heading(request, &layout);
    printf("%s: %d of %d cells unidimensional, %s\n\n", question_text(&request->question).text,
           answer.count, best->most, answer.proved ? "proved" : "the best found");
    print_map(&layout, NULL, true);
    print_figures(frontier_figures(best, answer.count, request->question.cost_ratio));
    if (!answer.proved) {
        putchar('\n');
        print_proof(best);
    }
}

void prose_outputs(const DesignRequest *request, const OutputRanking *ranking) {
    print_heading(request, &ranking->start);
    printf("Places for the output. %s:\n\n", question_text(&request->question).text);
    int ranks[MAX_CELLS] = {0};
    int ranked = 0;
    for (; ranked < ranking->count && ranking->places[ranked].rank > 0; ranked++) {
        ranks[ranking->places[ranked].cell] = ranking->places[ranked].rank;
    }
    Table table;
    table_init(&table, "rank,output,E[RD],against first,cells,cost,proved");
    for (int i = 0; i < min_int(ranked, MAX_PLACES_LISTED); i++) {
        const OutputPlace *place = &ranking->places[i];
        table_add(&table, "%d", place->rank);
        table_add(&table, "%s", cell_name(&ranking->start, place->cell).text);
        table_add_number(&table, place->figures.erd, 2);
        table_add(&table, "%+.2f%%",
                  (place->figures.erd / ranking->places[0].figures.erd - 1) * 100);
        table_add(&table, "%d", place->figures.unidimensional);
        table_add_number(&table, place->figures.cost, 2);
        table_add_yes_no(&table, place->proved);
    }
    table_finish(&table, false);
    if (ranked > MAX_PLACES_LISTED) {
        printf("and %d more, which --csv lists\n", ranked - MAX_PLACES_LISTED);
    }
    printf("\nThe rank of each place%s:\n\n",
           ranked < ranking->count ? " (one without a rank has no feasible answer)" : "");
    print_map(&ranking->start, ranks, false);
}
