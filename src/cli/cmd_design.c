#include "config.h"

#include "cli/args.h"

static Status run(const Args *args, Error *error) {
    return error_set(error, STATUS_INVALID, "'%s' is not built yet", args->command->name);
}

const Command DESIGN_COMMAND = {.name = "design", .operands = "", .summary = "", .run = run};
