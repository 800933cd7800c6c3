/* upbs verify: replays a plan file through the move rules. */
#include "config.h"

#include <stdio.h>
#include <string.h>

#include "cli/input.h"
#include "cli/table.h"
#include "upbs/io/file.h"
#include "upbs/io/plan_file.h"

static void print_verdict(Score score, bool as_csv) {
    const long long makespan = score.makespan;
    const long long moves = score.moves;
    if (!as_csv) {
        printf("The plan is legal and retrieves every requested load: %lld step%s, flowtime %lld, "
               "%lld load move%s.\n",
               makespan, plural(makespan), (long long)score.flowtime, moves, plural(moves));
        return;
    }
    Table table;
    table_init(&table, "makespan,flowtime,moves");
    table_add(&table, "%lld", makespan);
    table_add(&table, "%lld", (long long)score.flowtime);
    table_add(&table, "%lld", moves);
    table_finish(&table, true);
}

static Status verify(const Args *args, const Scenario *scenario, Error *error) {
    const char *path = args->operands[1];
    if (scenario_find(scenario, CONTENT_REQUESTED, NULL) == 0) {
        return error_set(error, STATUS_INVALID,
                         "no load is requested; mark one with R or give --load C,R");
    }
    Plan plan = {0};
    Status status = plan_file_open(path, scenario, &plan, error);
    if (status != STATUS_OK) {
        return status;
    }
    Score score;
    status = plan_verify(scenario, &plan, &score, error);
    plan_free(&plan);
    if (status != STATUS_OK) {
        return error_prefix(error, status, "%s: ", file_origin(path));
    }
    print_verdict(score, args_has(args, "csv"));
    return STATUS_OK;
}

static Status run(const Args *args, Error *error) {
    if (strcmp(args->operands[0], "-") == 0 && strcmp(args->operands[1], "-") == 0) {
        return error_set(error, STATUS_INVALID,
                         "the layout and the plan cannot both be standard input; name a file");
    }
    LayoutFile file;
    Status status = input_open(args, &file, error);
    if (status == STATUS_OK) {
        status = verify(args, &file.scenario, error);
        layout_file_free(&file);
    }
    return status;
}

const Command VERIFY_COMMAND = {
    .name = "verify",
    .operands = "LAYOUT PLAN",
    .min_operands = 2,
    .max_operands = 2,
    .summary = "replay a plan file, and name its first illegal step",
    .options = {CSV_OPTIONS, LAYOUT_OPTIONS},
    .settings = {{.table = &FLOOR_SETTINGS}},
    .run = run,
};
