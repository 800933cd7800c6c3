/* A command and its options, declared once: parsing, --help and completion all read this. */
#ifndef UPBS_CLI_COMMAND_H
#define UPBS_CLI_COMMAND_H

#include <stdbool.h>

#include "upbs/base/parse.h"
#include "upbs/base/status.h"

/* An array of these ends with `{0}`. */
typedef struct {
    const char *name;  /* without the dashes */
    const char *value; /* such as "N" or "a|b|c"; NULL for a switch */
    const char *help;
} Option;

typedef struct Args Args;

enum { MAX_OPTION_GROUPS = 6 };

typedef struct {
    const char *name;     /* "" for the screen */
    const char *operands; /* as in the usage line */
    int min_operands;
    int max_operands;
    const char *summary;
    const Option *options[MAX_OPTION_GROUPS]; /* its own first, then shared groups */

    /* The status picks the exit code, and any text left in `error` goes to standard error. */
    Status (*run)(const Args *args, Error *error);
} Command;

extern const Command SCREEN_COMMAND;
extern const Command EVAL_COMMAND;
extern const Command PLAN_COMMAND;
extern const Command VERIFY_COMMAND;
extern const Command DESIGN_COMMAND;
extern const Command MERGE_COMMAND;
extern const Command SIMULATE_COMMAND;
extern const Command EXPORT_COMMAND;
extern const Command REPRODUCE_COMMAND;

#endif
