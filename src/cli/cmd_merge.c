#include "config.h"

#include <limits.h>

#include "cli/design/question_options.h"
#include "cli/design/report.h"
#include "cli/design/shards.h"

/* Shards record no loads or escorts, so a saved answer gets an escort on its first output. */
static void set_scene(const DesignRequest *request, const Layout *start, Scenario *scenario) {
    scenario_init(scenario, start);
    scenario->rules.moves = request->moves;
    scenario->cost_ratio = request->question.cost_ratio;
    Cell output = 0;
    while (!start->output[output]) {
        output++;
    }
    scenario->start[output] = CONTENT_ESCORT;
}

static Status run(const Args *args, Error *error) {
    DesignRequest request;
    Design design;
    Status status = shards_merge(args->operands, args->operand_count, &request, &design, error);
    if (status != STATUS_OK) {
        return status;
    }
    LayoutFile file = {0};
    set_scene(&request, &design.best.start, &file.scenario);
    status = question_options_read(args, &file.scenario, &request.question, error)
                 ? report_design(args, &request, &design, &file, error)
                 : STATUS_INVALID;
    layout_file_free(&file);
    design_free(&design);
    return status;
}

const Command MERGE_COMMAND = {
    .name = "merge",
    .operands = "SHARD...",
    .min_operands = 1,
    .max_operands = INT_MAX,
    .summary = "join the CSVs of a design search that --shard split",
    .options = {QUESTION_OPTIONS, CSV_OPTIONS},
    .run = run,
};
