#include "config.h"

#include "tui/grid/figures_panel.h"

#include <math.h>
#include <stdio.h>

enum { CHANGE_WIDTH = 9 };

/* A row with its change against the baseline in a column of its own. `good` is the sign of a
 * welcome change. */
static Panel change_row(Panel *panel, double change_pct, int good) {
    Rect line = panel_line(panel);
    const Rect right = rect_cut_right(&line, CHANGE_WIDTH);
    if (right.height > 0 && isfinite(change_pct)) {
        const bool none = fabs(change_pct) < 0.005;
        canvas_printf(panel->canvas, right.x, right.y,
                      none                    ? ROLE_LABEL
                      : change_pct * good > 0 ? ROLE_GOOD
                                              : ROLE_BAD,
                      "%+*.2f%%", CHANGE_WIDTH - 1, none ? 0 : change_pct);
    }
    return panel_begin(panel->canvas, line);
}

void figures_panel_waiting(const Analysis *analysis, Topic topic, Panel *panel) {
    Error error;
    const Status status = analysis_failure(analysis, topic, &error);
    if (status == STATUS_CANCELLED) {
        panel_text(panel, ROLE_PLAIN, "Stopped. `=` computes it again.");
    } else if (status != STATUS_OK) {
        panel_problem(panel, error.text);
    } else {
        panel_text(panel, ROLE_LABEL, "Computing…");
    }
}

static void draw_escorts_row(const Workbench *bench, Panel *panel) {
    const int escorts = scenario_find(workbench_scenario(bench), CONTENT_ESCORT, NULL);
    if (escorts < 2) {
        return;
    }
    char label[32];
    snprintf(label, sizeof label, " %d escorts", escorts);
    const Evaluation *evaluation = analysis_escorts(&bench->analysis);
    const double erd = evaluation ? tally_erd(evaluation->tally) : NAN;
    if (!evaluation) {
        const bool failed = analysis_failure(&bench->analysis, TOPIC_ESCORTS, NULL) != STATUS_OK;
        panel_row(panel, label, ROLE_LABEL, failed ? "not computed" : "computing…");
    } else if (!isfinite(erd)) {
        panel_row(panel, label, ROLE_BAD, evaluation->tally.unreachable ? "infeasible" : "none");
    } else if (evaluation->exact) {
        Panel row = change_row(panel, NAN, 0);
        panel_row(&row, label, ROLE_STRONG, "%.2f steps", erd);
    } else {
        panel_row(panel, label, ROLE_STRONG, "%.2f ± %.2f, sampled", erd, evaluation->ci95);
    }
}

void figures_panel_erd_alone(const Workbench *bench, Panel *panel) {
    const Appraisal *appraisal = analysis_figures(&bench->analysis);
    if (!appraisal) {
        const bool failed = analysis_failure(&bench->analysis, TOPIC_FIGURES, NULL) != STATUS_OK;
        panel_row(panel, "E[RD]", ROLE_LABEL, failed ? "none" : "…");
    } else if (appraisal->evaluation.tally.unreachable > 0) {
        panel_row(panel, "E[RD]", ROLE_BAD, "infeasible");
    } else if (!isfinite(appraisal->figures.erd)) {
        panel_row(panel, "E[RD]", ROLE_LABEL, "nothing to retrieve");
    } else {
        Panel row = change_row(panel, appraisal->figures.increase_pct, -1);
        panel_row(&row, "E[RD]", ROLE_STRONG, "%.2f steps", appraisal->figures.erd);
    }
}

void figures_panel_erd(const Workbench *bench, Panel *panel) {
    const Appraisal *appraisal = analysis_figures(&bench->analysis);
    figures_panel_erd_alone(bench, panel);
    if (!appraisal) {
        figures_panel_waiting(&bench->analysis, TOPIC_FIGURES, panel);
    } else if (appraisal->evaluation.tally.unreachable > 0) {
        panel_problem(panel, appraisal->diagnosis.reason);
    }
    draw_escorts_row(bench, panel);
}

void figures_panel_brief(const Workbench *bench, Panel *panel) {
    const Appraisal *appraisal = analysis_figures(&bench->analysis);
    if (!appraisal) {
        return;
    }
    const Figures *figures = &appraisal->figures;
    if (isfinite(figures->erd)) {
        Panel row = change_row(panel, figures->throughput_pct, 1);
        panel_row(&row, "Throughput", ROLE_PLAIN, "%s", "");
    }
    Panel row = change_row(panel, figures->cost_pct, -1);
    panel_row(&row, "Cost", ROLE_PLAIN, "%.5g of %d", figures->cost, figures->conveyors);
}

static void draw_rules(const Workbench *bench, const Appraisal *appraisal, Panel *panel) {
    const Scenario *scenario = workbench_scenario(bench);
    Rect line = panel_line(panel);
    if (line.height > 0) {
        canvas_button(panel->canvas, line, 'w');
        const int x = canvas_text(panel->canvas, line.x, line.y, ROLE_LABEL, "Rule ");
        canvas_text(panel->canvas, x, line.y, ROLE_PLAIN,
                    MOVE_RULE_CHOICES.names[scenario->rules.moves]);
        const char *engine = appraisal ? engine_title(appraisal->evaluation.engine) : "…";
        const int width = canvas_text_width(panel->canvas, engine) + 7;
        Panel right = panel_begin(panel->canvas, rect_cut_right(&line, width));
        panel_row(&right, "Engine", ROLE_PLAIN, "%s", engine);
    }
    if (scenario->rules.parallel || scenario->rules.after != AFTER_LEAVE ||
        scenario->objective != OBJECTIVE_MAKESPAN) {
        panel_text(panel, ROLE_PLAIN, "%s, %s, least %s",
                   scenario->rules.parallel ? "Parallel" : "Serial",
                   AFTER_CHOICES.names[scenario->rules.after],
                   OBJECTIVE_CHOICES.names[scenario->objective]);
    }
}

void figures_panel_all(const Workbench *bench, Panel *panel) {
    figures_panel_erd(bench, panel);
    figures_panel_brief(bench, panel);
    const Appraisal *appraisal = analysis_figures(&bench->analysis);
    if (appraisal) {
        const Figures *figures = &appraisal->figures;
        Panel row = change_row(panel, NAN, 0);
        panel_row(&row, "Saving", ROLE_PLAIN, "%.5g", figures->saving);
        if (isfinite(figures->erd)) {
            row = change_row(panel, figures->cost_per_throughput_pct, -1);
            panel_row(&row, "Cost/throughput", ROLE_PLAIN, "%.*f",
                      figures->cost_per_throughput < 1000, figures->cost_per_throughput);
        }
        row = change_row(panel, NAN, 0);
        panel_row(&row, "Unidimensional", ROLE_PLAIN, "%d cell%s", figures->unidimensional,
                  plural(figures->unidimensional));
    }
    draw_rules(bench, appraisal, panel);
}
