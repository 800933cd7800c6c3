#include "config.h"

#include "tui/grid/settings.h"

#include <stdio.h>

#include "tui/dialog/menu.h"
#include "tui/dialog/prompt.h"

typedef enum { RULE, PARALLEL, AFTER, OBJECTIVE, ENGINE, COST_RATIO, SIZE, SETTING_COUNT } Setting;

typedef struct {
    char text[32];
} Value;

static Value cost_ratio_value(const Scenario *scenario) {
    Value value;
    snprintf(value.text, sizeof value.text, "%g", scenario->cost_ratio);
    return value;
}

static Value size_value(const Scenario *scenario) {
    Value value;
    snprintf(value.text, sizeof value.text, "%dx%d", scenario->layout.cols, scenario->layout.rows);
    return value;
}

static int next_choice(int value, Choices choices) {
    return (value + 1) % choices.count;
}

static void cycle(Workbench *bench, Setting setting) {
    Scenario edited = *workbench_scenario(bench);
    Rules *rules = &edited.rules;
    if (setting == RULE) {
        rules->moves = (MoveRule)next_choice((int)rules->moves, MOVE_RULE_CHOICES);
    } else if (setting == PARALLEL) {
        rules->parallel = !rules->parallel;
    } else if (setting == AFTER) {
        rules->after = (After)next_choice((int)rules->after, AFTER_CHOICES);
    } else if (setting == OBJECTIVE) {
        edited.objective = (Objective)next_choice((int)edited.objective, OBJECTIVE_CHOICES);
    } else {
        bench->engine = (Engine)next_choice((int)bench->engine, ENGINE_CHOICES);
        workbench_recompute(bench);
    }
    document_edit(bench->document, &edited);
}

void settings_cycle_rule(Workbench *bench) {
    static const char *const meanings[] = {
        [MOVES_TANDEM] = "a line of loads slides as one, with a request only at its far end",
        [MOVES_BLOCK] = "any line of loads slides as one",
        [MOVES_SINGLE] = "one load slides in each step",
    };
    cycle(bench, RULE);
    const MoveRule rule = workbench_scenario(bench)->rules.moves;
    screen_say(bench->screen, "Rule %s: %s.", MOVE_RULE_CHOICES.names[rule], meanings[rule]);
}

static Status set_cost_ratio(Screen *screen, void *context, const char *text, Error *error) {
    (void)screen;
    Workbench *bench = context;
    Scenario edited = *workbench_scenario(bench);
    const Status status = parse_ratio(text, &edited.cost_ratio, error);
    document_edit(bench->document, &edited);
    return status;
}

void settings_ask_cost_ratio(Workbench *bench) {
    prompt_open(bench->screen,
                (Prompt){.title = "Cost ratio",
                         .text = "What a unidimensional cell costs against a full one, such as "
                                 "0.4, 2:5 or 40%.",
                         .offer = cost_ratio_value(workbench_scenario(bench)).text,
                         .accept = set_cost_ratio,
                         .context = bench});
}

static Status set_size(Screen *screen, void *context, const char *text, Error *error) {
    Workbench *bench = context;
    Layout size;
    const Status status = layout_parse_size(text, &size, error);
    if (status != STATUS_OK) {
        return status;
    }
    Scenario edited = *workbench_scenario(bench);
    scenario_resize(&edited, size.cols, size.rows);
    if (layout_count_outputs(&edited.layout) == 0) {
        scenario_set_axis(&edited, 0, AXIS_BOTH);
        edited.layout.output[0] = true;
        screen_say(screen, "The output was cut off, so 1,1 is the output now.");
    }
    document_edit(bench->document, &edited);
    return STATUS_OK;
}

void settings_ask_size(Workbench *bench) {
    prompt_open(bench->screen,
                (Prompt){.title = "Resize the grid",
                         .text = "Columns by rows, up to 64x64. Cells come and go in the east "
                                 "and the north.",
                         .offer = size_value(workbench_scenario(bench)).text,
                         .accept = set_size,
                         .context = bench});
}

static void open_at(Workbench *bench, Setting selected);

static void choose(Screen *screen, void *context, int index) {
    (void)screen;
    Workbench *bench = context;
    if (index == COST_RATIO) {
        settings_ask_cost_ratio(bench);
    } else if (index == SIZE) {
        settings_ask_size(bench);
    } else {
        cycle(bench, (Setting)index);
        open_at(bench, (Setting)index);
    }
}

static void open_at(Workbench *bench, Setting selected) {
    const Scenario *scenario = workbench_scenario(bench);
    const Value ratio = cost_ratio_value(scenario);
    const Value size = size_value(scenario);
    const MenuItem items[SETTING_COUNT] = {
        [RULE] = {'m', "Move rule", MOVE_RULE_CHOICES.names[scenario->rules.moves]},
        [PARALLEL] = {'p', "Parallel moves", scenario->rules.parallel ? "yes" : "no"},
        [AFTER] = {'a', "After retrieval, loads", AFTER_CHOICES.names[scenario->rules.after]},
        [OBJECTIVE] = {'o', "Objective", OBJECTIVE_CHOICES.names[scenario->objective]},
        [ENGINE] = {'e', "Engine", ENGINE_CHOICES.names[bench->engine]},
        [COST_RATIO] = {'$', "Cost ratio", ratio.text},
        [SIZE] = {'z', "Size", size.text},
    };
    menu_open(bench->screen, (Menu){.title = "Settings",
                                    .items = items,
                                    .count = SETTING_COUNT,
                                    .selected = (int)selected,
                                    .choose = choose,
                                    .context = bench,
                                    .holds_settings = true});
}

void settings_open(Workbench *bench) {
    open_at(bench, RULE);
}
