/* upbs eval: a layout's E[RD] and cost. */
#include "config.h"

#include <math.h>
#include <stdio.h>
#include <stdlib.h>

#include "cli/input.h"
#include "cli/progress.h"
#include "cli/table.h"
#include "upbs/base/alloc.h"
#include "upbs/solve/diagnosis.h"
#include "upbs/solve/evaluator.h"
#include "upbs/solve/settings.h"

enum { ERD_DECIMALS = 4 };

static const Option OPTIONS[] = {
    {"engine", "auto|lp|search", "Floyd-Warshall with an LP, or state search (default auto)"},
    {"per-cell", NULL, "give E[RD] for a load on each cell, as in the paper's Table 1"},
    {0},
};

typedef struct {
    const Layout *layout;
    EvaluateOptions options;
    Evaluation evaluation;
    Figures figures;
} Report;

static void print_row(const Report *report) {
    const Evaluation *evaluation = &report->evaluation;
    const Figures *figures = &report->figures;
    Table table;
    table_init(&table, "total,instances,unreachable,erd,increase_pct,throughput_pct,unidimensional,"
                       "cost,saving,exact,engine,erd_ci95");
    table_add(&table, "%lld", (long long)evaluation->tally.total);
    table_add(&table, "%lld", (long long)evaluation->tally.instances);
    table_add(&table, "%lld", (long long)evaluation->tally.unreachable);
    table_add_number(&table, figures->erd, ERD_DECIMALS);
    table_add_number(&table, figures->increase_pct, 2);
    table_add_number(&table, figures->throughput_pct, 2);
    table_add(&table, "%d", figures->unidimensional);
    table_add_number(&table, figures->cost, 2);
    table_add_number(&table, figures->saving, 2);
    table_add_yes_no(&table, evaluation->exact);
    table_add(&table, "%s", ENGINE_CHOICES.names[evaluation->engine]);
    table_add_number(&table, evaluation->exact || isnan(figures->erd) ? NAN : evaluation->ci95,
                     ERD_DECIMALS);
    table_finish(&table, true);
}

static void print_cell_rows(const Report *report) {
    const Layout *layout = report->layout;
    Table table;
    table_init(&table, "col,row,location,erd,exact");
    for (Cell cell = 0; cell < layout_cell_count(layout); cell++) {
        if (layout_is_storage(layout, cell)) {
            table_add(&table, "%d", layout_col(layout, cell) + 1);
            table_add(&table, "%d", layout_row(layout, cell) + 1);
            table_add(&table, "%d", cell);
            table_add_number(&table, tally_erd(report->evaluation.per_cell[cell]), ERD_DECIMALS);
            table_add_yes_no(&table, report->evaluation.exact);
        }
    }
    table_finish(&table, true);
}

static void print_heading(const Report *report) {
    const int escorts = report->options.escort_count;
    printf("%dx%d grid, rule %s, %d escort%s, engine %s\n\n", report->layout->cols,
           report->layout->rows, MOVE_RULE_CHOICES.names[report->options.moves], escorts,
           plural(escorts), engine_title(report->evaluation.engine));
}

static void print_erd(const Report *report) {
    const Evaluation *evaluation = &report->evaluation;
    const long long instances = evaluation->tally.instances;
    const long long unreachable = evaluation->tally.unreachable;
    printf("%-21s", "E[RD]");
    if (instances == 0) {
        printf("none: every conveyor is an output\n");
    } else if (unreachable > 0) {
        printf("none: %lld of %lld%s instance%s %s no plan\n", unreachable, instances,
               evaluation->exact ? "" : " sampled", plural(instances),
               unreachable == 1 ? "has" : "have");
    } else if (evaluation->exact) {
        printf("%.2f steps (%lld over %lld instance%s)\n", report->figures.erd,
               (long long)evaluation->tally.total, instances, plural(instances));
    } else {
        printf("%.2f +/- %.2f steps (95%% interval, from a sample of %lld)\n", report->figures.erd,
               evaluation->ci95, instances);
    }
}

static void print_figures(const Report *report) {
    const Figures *figures = &report->figures;
    const char *about = report->evaluation.exact ? "" : "about ";
    if (!isnan(figures->increase_pct)) {
        printf("%-21s%s%+.2f%% on %.2f, with every cell bidimensional\n", "Increase", about,
               figures->increase_pct, figures->baseline_erd);
        printf("%-21s%s%+.2f%%\n", "Throughput", about, figures->throughput_pct);
    }
    printf("%-21s%d of %d cells\n", "Unidimensional", figures->unidimensional, figures->conveyors);
    printf("%-21s%.2f of %d, saving %.2f (%+.2f%%)\n", "Cost", figures->cost, figures->conveyors,
           figures->saving, figures->cost_pct);
    if (!isnan(figures->cost_per_throughput_pct)) {
        printf("%-21s%s%.2f (%+.2f%%)\n", "Cost per throughput", about,
               figures->cost_per_throughput, figures->cost_per_throughput_pct);
    }
}

static void print_cell(const Report *report, Cell cell) {
    const Tally tally = report->evaluation.per_cell[cell];
    const Axis axis = report->layout->axis[cell];
    if (!layout_is_storage(report->layout, cell)) {
        printf(" %7s", axis == AXIS_NONE ? "X" : "I/O");
    } else if (isnan(tally_erd(tally))) {
        printf(" %7s", tally.unreachable > 0 ? "none" : "?");
    } else {
        printf(" %7.2f", tally_erd(tally));
    }
    const bool last = layout_col(report->layout, cell) == report->layout->cols - 1;
    if (axis_is_unidimensional(axis) || !last) {
        putchar(axis_is_unidimensional(axis) ? axis_letter(axis) : ' ');
    }
}

/* Laid out like the floor, north at the top. */
static void print_map(const Report *report) {
    const Layout *layout = report->layout;
    for (int row = layout->rows - 1; row >= 0; row--) {
        printf("%2d", row + 1);
        for (int col = 0; col < layout->cols; col++) {
            print_cell(report, layout_cell(layout, col, row));
        }
        putchar('\n');
    }
    for (int col = 0; col < layout->cols; col++) {
        printf("%*d", col == 0 ? 10 : 9, col + 1);
    }
    printf("\n\n");
}

static void print_report(const Report *report, bool per_cell, bool as_csv) {
    if (as_csv) {
        (per_cell ? print_cell_rows : print_row)(report);
        return;
    }
    print_heading(report);
    if (per_cell) {
        print_map(report);
    }
    print_erd(report);
    if (!per_cell) {
        print_figures(report);
    }
}

/* What fails with several escorts fails with one too, and that is easier to explain. */
static Status explain_infeasible(const Report *report, Error *error) {
    Diagnosis diagnosis;
    diagnosis_explain(report->layout, report->options.moves, &report->evaluation, &diagnosis);
    return error_set(error, STATUS_NO, "the layout is infeasible%s: %s",
                     report->options.escort_count > 1 ? ", as it is with one escort" : "",
                     diagnosis.reason);
}

static Status evaluate(const Args *args, const Scenario *scenario, Report *report, Error *error) {
    const Choices engines = {ENGINE_CHOICES.names, ENGINE_SEARCH + 1};
    int engine = ENGINE_AUTO;
    report->options = (EvaluateOptions){.moves = scenario->rules.moves};
    settings_reset(&EVALUATION_SETTINGS, &report->options);
    if (!args_choice(args, "engine", engines, &engine, error) ||
        !args_settings(args, &EVALUATION_SETTINGS, &report->options, error)) {
        return STATUS_INVALID;
    }
    Control *control = progress_start(args, 0, error);
    if (!control) {
        return STATUS_INVALID;
    }
    report->layout = &scenario->layout;
    report->options.engine = (Engine)engine;
    const bool per_cell = args_has(args, "per-cell");
    Status status = STATUS_OK;
    if (per_cell) {
        status =
            evaluator_run(report->layout, report->options, control, &report->evaluation, error);
        report->figures.erd = tally_erd(report->evaluation.tally);
    } else {
        status = evaluator_figures(report->layout, scenario->cost_ratio, report->options, control,
                                   &report->evaluation, &report->figures, error);
    }
    progress_stop();
    if (status != STATUS_OK) {
        return status;
    }
    print_report(report, per_cell, args_has(args, "csv"));
    return report->evaluation.tally.unreachable > 0 ? explain_infeasible(report, error) : STATUS_OK;
}

static Status run(const Args *args, Error *error) {
    LayoutFile file;
    Status status = input_open(args, &file, error);
    if (status == STATUS_OK) {
        Report *report = alloc_array(1, sizeof *report);
        status = evaluate(args, &file.scenario, report, error);
        free(report);
        layout_file_free(&file);
    }
    return status;
}

const Command EVAL_COMMAND = {
    .name = "eval",
    .operands = "LAYOUT",
    .min_operands = 1,
    .max_operands = 1,
    .summary = "give the expected retrieval distance, E[RD], and the cost",
    .options = {OPTIONS, CSV_OPTIONS, LAYOUT_OPTIONS, LIMIT_OPTIONS},
    .settings = {{.table = &EVALUATION_SETTINGS},
                 {.table = &FLOOR_SETTINGS, .but = "parallel after objective"}},
    .run = run,
};
