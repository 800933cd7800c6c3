#include "config.h"

#include "cli/plan_report.h"

#include <stdio.h>

#include "cli/table.h"
#include "upbs/model/replay.h"

void plan_report_steps(const Scenario *scenario, const Plan *plan) {
    enum { SLIDE_WIDTH = 27 };
    const Layout *layout = &scenario->layout;
    PlanReplay replay = {0};
    replay_read(&replay, scenario, plan, NULL);
    int next_leg = 0;
    Buffer slides = {0};
    Buffer progress = {0};
    for (int index = 0; index < plan->step_count; index++) {
        const Step step = plan_step(plan, index);
        buffer_clear(&slides);
        buffer_clear(&progress);
        plan_describe_step(layout, step, &slides);
        for (; next_leg < replay.leg_count && replay.legs[next_leg].step == index; next_leg++) {
            const Leg leg = replay.legs[next_leg];
            buffer_printf(&progress, "%s%c %s %s", progress.length > 0 ? "; " : "", leg.label,
                          layout->output[leg.to] ? "is retrieved at" : "reaches",
                          cell_name(layout, leg.to).text);
        }
        if (progress.length > 0) {
            printf("%3d  %-*s  (%s)\n", index + 1, SLIDE_WIDTH, slides.data, progress.data);
        } else {
            printf("%3d  %s\n", index + 1, slides.data);
        }
    }
    if (plan->step_count > 0) {
        putchar('\n');
    }
    replay_free(&replay);
    buffer_free(&slides);
    buffer_free(&progress);
}

static void print_row(const Scenario *scenario, const Solution *solution, ScoreWeights weights) {
    const bool weighted = weights_given(weights);
    const bool on_path = solution->engine == ENGINE_ME;
    char header[128];
    snprintf(header, sizeof header,
             "makespan,flowtime,moves,lower_bound,optimal,engine%s%s,seconds",
             on_path ? ",path_optimal" : "", weighted ? ",weighted" : "");
    Table table;
    table_init(&table, header);
    table_add(&table, "%lld", (long long)solution->score.makespan);
    table_add(&table, "%lld", (long long)solution->score.flowtime);
    table_add(&table, "%lld", (long long)solution->score.moves);
    const double unit = scenario->objective == OBJECTIVE_SECONDS ? MS_PER_SECOND : 1;
    table_add(&table, "%.12g",
              weighted ? solution->weighted_bound : (double)solution->lower_bound / unit);
    table_add_yes_no(&table, solution->optimal);
    table_add(&table, "%s", ENGINE_CHOICES.names[solution->engine]);
    if (on_path) {
        table_add_yes_no(&table, solution->path_optimal || solution->optimal);
    }
    if (weighted) {
        table_add(&table, "%.12g", weights_cost(weights, solution->score));
    }
    if (timing_known(&scenario->timing)) {
        table_add(&table, "%.12g", (double)solution->score.milliseconds / MS_PER_SECOND);
    } else {
        table_add(&table, "%s", "");
    }
    table_finish(&table, true);
}

static void print_proof(const Scenario *scenario, const Solution *solution, ScoreWeights weights) {
    const bool weighted = weights_given(weights);
    const char *goal = weighted ? "weighted sum" : OBJECTIVE_CHOICES.names[scenario->objective];
    printf("%-14s", "Optimal");
    if (solution->optimal) {
        printf("yes, in %s\n", goal);
    } else {
        ObjectiveText bound = objective_text(scenario->objective, solution->lower_bound);
        if (weighted) {
            snprintf(bound.text, sizeof bound.text, "%.12g", solution->weighted_bound);
        }
        printf("%s; the lower bound on %s is %s\n",
               solution->path_optimal ? "for this path only" : "not proved", goal, bound.text);
    }
    if (solution->optimal || solution->path_optimal) {
        printf("%-14sthe floor, the rule%s where escorts and loads start%s\n", "Held fixed",
               solution->optimal ? " and" : ",", solution->optimal ? "" : ", and the path");
    }
}

void plan_report_summary(const Scenario *scenario, const Solution *solution, ScoreWeights weights,
                         bool as_csv) {
    if (as_csv) {
        print_row(scenario, solution, weights);
        return;
    }
    const Score score = solution->score;
    const Rules rules = scenario->rules;
    printf("%-14s%lld step%s\n", "Makespan", (long long)score.makespan, plural(score.makespan));
    printf("%-14s%lld step%s\n", "Flowtime", (long long)score.flowtime, plural(score.flowtime));
    printf("%-14s%lld\n", "Load moves", (long long)score.moves);
    if (timing_known(&scenario->timing)) {
        printf("%-14s%s\n", "Duration", objective_text(OBJECTIVE_SECONDS, score.milliseconds).text);
    }
    if (weights_given(weights)) {
        printf("%-14s%.12g\n", "Weighted sum", weights_cost(weights, score));
    }
    print_proof(scenario, solution, weights);
    printf("%-14s%s%s", "Rule", MOVE_RULE_CHOICES.names[rules.moves],
           rules.parallel ? ", in parallel" : "");
    if (scenario_find(scenario, CONTENT_REQUESTED, NULL) > 1) {
        printf("; retrieved loads %s", AFTER_CHOICES.names[rules.after]);
    }
    printf("\n%-14s%s\n", "Engine", engine_title(solution->engine));
}
