#include "config.h"

#include "cli/design/report.h"

#include <stdio.h>

#include "cli/design/prose.h"
#include "cli/design/question_options.h"
#include "cli/message.h"

static void add_figures(Table *table, const Layout *layout, Tally tally, Figures figures,
                        bool optimal) {
    table_add(table, "%d", figures.unidimensional);
    table_add(table, "%lld", (long long)tally.total);
    table_add(table, "%lld", (long long)tally.instances);
    table_add_number(table, figures.erd, 4);
    table_add_number(table, figures.increase_pct, 4);
    table_add_number(table, figures.throughput_pct, 4);
    table_add_number(table, figures.cost, 4);
    table_add_yes_no(table, optimal);
    table_add(table, "%s", layout_grid_text(layout).text);
}

void report_add_row(Table *table, const Frontier *frontier, int count, double cost_ratio) {
    Layout layout;
    frontier_layout(frontier, count, &layout);
    add_figures(table, &layout, frontier_tally(frontier, count),
                frontier_figures(frontier, count, cost_ratio),
                frontier_is_optimal(frontier, count));
    table_add(table, "%lld", (long long)frontier_bound(frontier, count));
}

static void add_blanks(Table *table, int count) {
    for (int i = 0; i < count; i++) {
        table_add(table, "%s", "");
    }
}

static void add_cell(Table *table, const Layout *layout, Cell cell) {
    if (cell == NO_CELL) {
        add_blanks(table, 2);
    } else {
        table_add(table, "%d", layout_col(layout, cell) + 1);
        table_add(table, "%d", layout_row(layout, cell) + 1);
    }
}

static void add_total(Table *table, const Frontier *frontier, int count) {
    if (frontier_has(frontier, count)) {
        table_add(table, "%lld", (long long)frontier->rows[count].total);
    } else {
        add_blanks(table, 1);
    }
}

static void print_rows(const DesignRequest *request, const Design *design, int from, int to) {
    const bool greedy = request->method == DESIGN_GREEDY;
    const bool hypothesis = greedy && design->hypothesis.rows;
    const bool one_escort = design->one_escort.rows;
    char header[256];
    snprintf(header, sizeof header, DESIGN_COLUMNS "%s%s%s", greedy ? ",added_col,added_row" : "",
             hypothesis ? ",hypothesis_total" : "", one_escort ? ",one_escort_design_total" : "");
    Table table;
    table_init(&table, header);
    for (int count = from; count <= to; count++) {
        if (!frontier_has(&design->best, count)) {
            continue;
        }
        report_add_row(&table, &design->best, count, request->question.cost_ratio);
        if (greedy) {
            add_cell(&table, &design->best.start, frontier_added_cell(&design->best, count));
        }
        if (hypothesis) {
            add_total(&table, &design->hypothesis, count);
        }
        if (one_escort) {
            add_total(&table, &design->one_escort, count);
        }
    }
    table_finish(&table, true);
}

static void warn_of_early_end(const Design *design) {
    const Frontier *best = &design->best;
    if (design->ended != STATUS_OK) {
        const int proved = min_int(best->settled, best->last);
        fflush(stdout);
        message_print("%s; the layouts are the best found so far, and proved up to %d cell%s",
                      design->ended == STATUS_LIMIT ? "time ran out" : "stopped early", proved,
                      plural(proved));
    }
}

Status report_design(const Args *args, const DesignRequest *request, const Design *design,
                     LayoutFile *file, Error *error) {
    const bool as_csv = args_has(args, "csv");
    const Frontier *best = &design->best;
    if (request->question.kind == QUESTION_NONE) {
        if (as_csv) {
            print_rows(request, design, best->first, best->last);
        } else {
            prose_frontier(request, design);
        }
        warn_of_early_end(design);
        return STATUS_OK;
    }
    Answer answer;
    if (question_answer(&request->question, best, &answer, error) != STATUS_OK) {
        return answer.proved || design->ended == STATUS_OK
                   ? STATUS_NO
                   : error_prefix(error, STATUS_LIMIT, "the search stopped early, and ");
    }
    if (as_csv) {
        print_rows(request, design, answer.count, answer.count);
    } else {
        prose_answer(request, design, answer);
    }
    warn_of_early_end(design);
    Layout layout;
    frontier_layout(best, answer.count, &layout);
    return question_options_save(args, file, &layout, error);
}

static void print_places(const OutputRanking *ranking) {
    Table table;
    table_init(&table, "rank,col,row," FIGURE_COLUMNS);
    for (int i = 0; i < ranking->count; i++) {
        const OutputPlace *place = &ranking->places[i];
        if (place->rank == 0) {
            add_blanks(&table, 1);
            add_cell(&table, &ranking->start, place->cell);
            add_blanks(&table, table.columns - 3);
            continue;
        }
        Layout layout;
        outputs_layout(ranking, i, &layout);
        table_add(&table, "%d", place->rank);
        add_cell(&table, &layout, place->cell);
        add_figures(&table, &layout, place->tally, place->figures, place->proved);
    }
    table_finish(&table, true);
}

Status report_outputs(const Args *args, const DesignRequest *request, const OutputRanking *ranking,
                      LayoutFile *file, Error *error) {
    if (args_has(args, "csv")) {
        print_places(ranking);
    } else {
        prose_outputs(request, ranking);
    }
    if (ranking->untried > 0) {
        fflush(stdout);
        message_print("stopped early, with %d place%s not tried", ranking->untried,
                      plural(ranking->untried));
    }
    Layout layout;
    outputs_layout(ranking, 0, &layout);
    return question_options_save(args, file, &layout, error);
}
