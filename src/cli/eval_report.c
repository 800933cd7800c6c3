#include "config.h"

#include "cli/eval_report.h"

#include <math.h>
#include <stdio.h>

#include "cli/table.h"

enum { MEAN_DECIMALS = 4 };

#define LABEL "%-21s"

/* With each instance counted once, whatever its demand. */
static Tally plain_tally(const Layout *layout, const Evaluation *evaluation) {
    Tally tally = {0};
    for (Cell cell = 0; cell < layout_cell_count(layout); cell++) {
        tally_add(&tally, evaluation->per_cell[cell]);
    }
    return tally;
}

static void print_row(const Scenario *scenario, const LayoutFigures *all) {
    const Evaluation *evaluation = &all->evaluation;
    const Figures *figures = &all->figures;
    const Tally tally = plain_tally(&scenario->layout, evaluation);
    const bool sampled = !evaluation->exact && !isnan(figures->erd);
    Table table;
    table_init(&table, "total,instances,unreachable,erd,increase_pct,throughput_pct,unidimensional,"
                       "cost,saving,exact,engine,erd_ci95,ert,price,price_saving,sampling_ci95,"
                       "erd_lower_bound,increase_ci95,ert_ci95,ert_increase_pct,"
                       "retrievals_per_hour,ert_popups_turned");
    table_add(&table, "%lld", (long long)tally.total);
    table_add(&table, "%lld", (long long)tally.instances);
    table_add(&table, "%lld", (long long)tally.unreachable);
    table_add_number(&table, figures->erd, MEAN_DECIMALS);
    table_add_number(&table, figures->increase_pct, 2);
    table_add_number(&table, figures->throughput_pct, 2);
    table_add(&table, "%d", figures->unidimensional);
    table_add_number(&table, figures->cost, 2);
    table_add_number(&table, figures->saving, 2);
    table_add_yes_no(&table, evaluation->exact);
    table_add(&table, "%s", ENGINE_CHOICES.names[evaluation->engine]);
    table_add_number(&table, sampled ? evaluation->ci95 : NAN, MEAN_DECIMALS);
    table_add_number(&table, all->times.ert, MEAN_DECIMALS);
    table_add_number(&table, pricing_price(&scenario->pricing, figures->cost), 2);
    table_add_number(&table, pricing_price(&scenario->pricing, figures->saving), 2);
    table_add_number(&table, sampled ? evaluation->sampling_ci95 : NAN, MEAN_DECIMALS);
    table_add_number(&table, sampled ? evaluation->lower_bound : NAN, MEAN_DECIMALS);
    table_add_number(&table, sampled ? evaluation->increase_ci95 : NAN, 2);
    table_add_number(&table, all->times.ci95, MEAN_DECIMALS);
    table_add_number(&table, all->times.increase_pct, 2);
    table_add_number(&table, all->times.per_hour, 2);
    table_add_number(&table, all->times.turned_ert, MEAN_DECIMALS);
    table_finish(&table, true);
}

static void print_cell_rows(const Layout *layout, const LayoutFigures *all) {
    Table table;
    table_init(&table, "col,row,location,erd,exact,ert,demand");
    for (Cell cell = 0; cell < layout_cell_count(layout); cell++) {
        if (layout_is_storage(layout, cell)) {
            table_add(&table, "%d", layout_col(layout, cell) + 1);
            table_add(&table, "%d", layout_row(layout, cell) + 1);
            table_add(&table, "%d", cell);
            table_add_number(&table, tally_erd(all->evaluation.per_cell[cell]), MEAN_DECIMALS);
            table_add_yes_no(&table, all->evaluation.exact);
            table_add_number(&table, tally_erd(all->timed.per_cell[cell]) / MS_PER_SECOND,
                             MEAN_DECIMALS);
            table_add(&table, "%d", layout_demand(layout, cell));
        }
    }
    table_finish(&table, true);
}

static void print_heading(const Scenario *scenario, const LayoutFigures *all) {
    printf("%dx%d grid, rule %s%s, %d escort%s%s, engine %s\n\n", scenario->layout.cols,
           scenario->layout.rows, MOVE_RULE_CHOICES.names[scenario->rules.moves],
           all->parallel ? " in parallel" : "", all->escort_count, plural(all->escort_count),
           all->escorts_at == ESCORTS_MARKED ? " as marked" : "",
           engine_title(all->evaluation.engine));
}

/* `scale` turns the evaluation's totals into the `unit`. */
static void print_sample(const Layout *layout, const LayoutFigures *all,
                         const Evaluation *evaluation, double scale, const char *unit) {
    const double mean = tally_erd(evaluation->tally) / scale;
    const long long instances = plain_tally(layout, evaluation).instances;
    if (all->escorts_at == ESCORTS_MARKED && evaluation->sampling_ci95 == 0) {
        printf("%.2f %s (the best plans found for all %lld instances)\n", mean, unit, instances);
    } else {
        printf("%.2f +/- %.2f %s (95%% interval, from a sample of %lld)\n", mean,
               evaluation->sampling_ci95 / scale, unit, instances);
    }
    if (evaluation->lower_bound < tally_erd(evaluation->tally)) {
        printf(LABEL "%.2f %s, for the best plans that there could be\n", "  lower bound",
               evaluation->lower_bound / scale, unit);
    }
}

static void print_no_erd(const LayoutFigures *all, Tally tally) {
    const long long unreachable = tally.unreachable;
    if (unreachable == 0) {
        printf("none: %s\n", tally.instances > 0                 ? "no load has any demand"
                             : all->escorts_at == ESCORTS_MARKED ? "no storage cell holds a load"
                                                                 : "every conveyor is an output");
    } else if (!all->evaluation.exact) {
        printf("none: a load can be trapped on %lld cell%s\n", unreachable, plural(unreachable));
    } else if (all->escorts_at == ESCORTS_MARKED) {
        printf("none: wherever the escorts may come to stand, %lld instance%s no plan\n",
               unreachable, unreachable == 1 ? " has" : "s have");
    } else {
        printf("none: %lld of %lld instance%s %s no plan\n", unreachable,
               (long long)tally.instances, plural(tally.instances),
               unreachable == 1 ? "has" : "have");
    }
}

static void print_erd(const Layout *layout, const LayoutFigures *all) {
    const Tally tally = plain_tally(layout, &all->evaluation);
    printf(LABEL, "E[RD]");
    if (isnan(all->figures.erd)) {
        print_no_erd(all, tally);
    } else if (!all->evaluation.exact) {
        print_sample(layout, all, &all->evaluation, 1, "steps");
    } else if (layout_has_demand(layout)) {
        printf("%.2f steps (by demand; %.2f if all loads counted alike)\n", all->figures.erd,
               tally_erd(tally));
    } else {
        printf("%.2f steps (%lld over %lld instance%s)\n", all->figures.erd, (long long)tally.total,
               (long long)tally.instances, plural(tally.instances));
    }
}

static void print_increase(const Evaluation *evaluation, double increase_pct, double baseline) {
    printf(LABEL "%+.2f%%", "Increase", increase_pct);
    if (!evaluation->exact && evaluation->increase_ci95 > 0) {
        printf(" +/- %.2f", evaluation->increase_ci95);
    }
    printf(" on %.2f, with every cell bidimensional\n", baseline);
}

static void print_popups(const Timing *timing, const LayoutFigures *all) {
    const PopupAxis best = layout_figures_best_popups(all, timing);
    const char *about = all->timed.exact ? "" : "about ";
    const double change_pct = (all->times.turned_ert / all->times.ert - 1) * 100;
    printf(LABEL, "Pop-ups");
    if (layout_figures_popups_tie(all)) {
        printf("either way round gives %sthe same E[RT]\n", about);
    } else if (best == timing->popup_axis) {
        printf("keep them %s: turned, E[RT] is %s%.2f seconds (%+.2f%%)\n",
               POPUP_AXIS_CHOICES.names[best], about, all->times.turned_ert, change_pct);
    } else {
        printf("turn them %s: E[RT] is then %s%.2f seconds (%+.2f%%)\n",
               POPUP_AXIS_CHOICES.names[best], about, all->times.turned_ert, change_pct);
    }
}

static void print_ert(const Scenario *scenario, const LayoutFigures *all) {
    printf("\n" LABEL, "E[RT]");
    if (all->timed.exact) {
        printf("%.2f seconds\n", all->times.ert);
    } else {
        print_sample(&scenario->layout, all, &all->timed, MS_PER_SECOND, "seconds");
    }
}

static void print_times(const Scenario *scenario, const LayoutFigures *all) {
    const TimeFigures *times = &all->times;
    print_ert(scenario, all);
    print_increase(&all->timed, times->increase_pct, times->baseline_ert);
    printf(LABEL "%s%.1f (%+.2f%%), one at a time\n", "Retrievals an hour",
           all->timed.exact ? "" : "about ", times->per_hour, times->per_hour_pct);
    if (!isnan(times->turned_ert)) {
        print_popups(&scenario->timing, all);
    }
}

static void print_figures(const Scenario *scenario, const LayoutFigures *all) {
    const Figures *figures = &all->figures;
    const Pricing *pricing = &scenario->pricing;
    const char *about = all->evaluation.exact ? "" : "about ";
    if (!isnan(figures->increase_pct)) {
        print_increase(&all->evaluation, figures->increase_pct, figures->baseline_erd);
        printf(LABEL "%s%+.2f%%\n", "Throughput", about, figures->throughput_pct);
    }
    if (!isnan(all->times.ert)) {
        print_times(scenario, all);
        putchar('\n');
    }
    printf(LABEL "%d of %d cells\n", "Unidimensional", figures->unidimensional, figures->conveyors);
    printf(LABEL "%.2f of %d, saving %.2f (%+.2f%%)\n", "Cost", figures->cost, figures->conveyors,
           figures->saving, figures->cost_pct);
    if (pricing_known(pricing)) {
        printf(LABEL "%s, saving %s\n", "Price", pricing_text(pricing, figures->cost).text,
               pricing_text(pricing, figures->saving).text);
    }
    if (!isnan(figures->cost_per_throughput_pct)) {
        printf(LABEL "%s%.2f (%+.2f%%)\n", "Cost per throughput", about,
               figures->cost_per_throughput, figures->cost_per_throughput_pct);
    }
}

static void print_cell(const Scenario *scenario, const LayoutFigures *all, Cell cell, Tally tally,
                       double scale) {
    const Layout *layout = &scenario->layout;
    const Axis axis = layout->axis[cell];
    const bool is_escort =
        all->escorts_at == ESCORTS_MARKED && scenario->start[cell] == CONTENT_ESCORT;
    if (!layout_is_storage(layout, cell)) {
        printf(" %7s", axis == AXIS_NONE ? "X" : "I/O");
    } else if (isnan(tally_erd(tally))) {
        printf(" %7s", tally.unreachable > 0 ? "none" : is_escort ? "escort" : "?");
    } else {
        printf(" %7.2f", tally_erd(tally) / scale);
    }
    if (axis_is_unidimensional(axis) || layout_col(layout, cell) < layout->cols - 1) {
        putchar(axis_is_unidimensional(axis) ? axis_letter(axis) : ' ');
    }
}

/* Laid out like the floor, north at the top. */
static void print_map(const Scenario *scenario, const LayoutFigures *all, const Tally *per_cell,
                      double scale) {
    const Layout *layout = &scenario->layout;
    for (int row = layout->rows - 1; row >= 0; row--) {
        printf("%2d", row + 1);
        for (int col = 0; col < layout->cols; col++) {
            const Cell cell = layout_cell(layout, col, row);
            print_cell(scenario, all, cell, per_cell[cell], scale);
        }
        putchar('\n');
    }
    for (int col = 0; col < layout->cols; col++) {
        printf("%*d", col == 0 ? 10 : 9, col + 1);
    }
    putchar('\n');
}

static void print_maps(const Scenario *scenario, const LayoutFigures *all) {
    print_map(scenario, all, all->evaluation.per_cell, 1);
    putchar('\n');
    print_erd(&scenario->layout, all);
    if (!isnan(all->times.ert)) {
        putchar('\n');
        print_map(scenario, all, all->timed.per_cell, MS_PER_SECOND);
        print_ert(scenario, all);
    }
}

void eval_report_print(const Scenario *scenario, const LayoutFigures *figures, bool per_cell,
                       bool as_csv) {
    if (as_csv && per_cell) {
        print_cell_rows(&scenario->layout, figures);
    } else if (as_csv) {
        print_row(scenario, figures);
    } else if (per_cell) {
        print_heading(scenario, figures);
        print_maps(scenario, figures);
    } else {
        print_heading(scenario, figures);
        print_erd(&scenario->layout, figures);
        print_figures(scenario, figures);
    }
}
