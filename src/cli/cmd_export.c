#include "config.h"

#include "cli/args.h"

static Status run(const Args *args, Error *error) {
    return error_set(error, STATUS_INVALID, "'%s' is not built yet", args->command->name);
}

const Command EXPORT_COMMAND = {.name = "export", .operands = "", .summary = "", .run = run};
