/* Picks the command, runs it, and turns its status into a message and an exit code. */
#include "config.h"

#include <errno.h>
#include <signal.h>
#include <stdio.h>
#include <string.h>

#include "cli/args.h"
#include "cli/help.h"
#include "cli/message.h"
#include "cli/progress.h"

typedef enum { EXIT_DONE, EXIT_ANSWER_IS_NO, EXIT_TROUBLE, EXIT_OUT_OF_LIMITS } ExitCode;

static const Command *const COMMANDS[] = {
    &SCREEN_COMMAND, &EVAL_COMMAND,     &PLAN_COMMAND,   &VERIFY_COMMAND,    &DESIGN_COMMAND,
    &MERGE_COMMAND,  &SIMULATE_COMMAND, &EXPORT_COMMAND, &REPRODUCE_COMMAND,
};

static ExitCode exit_code(Status status) {
    switch (status) {
    case STATUS_OK:
        return EXIT_DONE;
    case STATUS_NO:
        return EXIT_ANSWER_IS_NO;
    case STATUS_LIMIT:
    case STATUS_CANCELLED:
        return EXIT_OUT_OF_LIMITS;
    default:
        return EXIT_TROUBLE;
    }
}

static const Command *find_command(const char *word) {
    for (int i = 1; i < COUNT_OF(COMMANDS); i++) {
        if (strcmp(word, COMMANDS[i]->name) == 0) {
            return COMMANDS[i];
        }
    }
    return &SCREEN_COMMAND;
}

static Status run(int count, char **words, Error *error) {
    if (count > 0 && strcmp(words[0], "--version") == 0) {
        puts("upbs " PACKAGE_VERSION
             "\nLicence: GNU GPL version 3 or later. There is no warranty.");
        return STATUS_OK;
    }
    const Command *command = find_command(count > 0 ? words[0] : "");
    const int skipped = command == &SCREEN_COMMAND ? 0 : 1;
    Args args;
    Status status = args_parse(command, count - skipped, words + skipped, &args, error);
    if (status == STATUS_OK && !args.wants_help) {
        status = command->run(&args, error);
        progress_stop();
    } else if (status == STATUS_OK && command == &SCREEN_COMMAND) {
        help_print_overview(COMMANDS, COUNT_OF(COMMANDS));
    } else if (status == STATUS_OK) {
        help_print_command(command);
    }
    args_free(&args);
    return status;
}

int main(int argc, char **argv) {
    /* A closed pipe or a file size limit then shows as a failed write, with its cause. */
    signal(SIGPIPE, SIG_IGN);
    signal(SIGXFSZ, SIG_IGN);

    Error error = {{0}};
    Status status = run(argc - 1, argv + 1, &error);
    if (fflush(stdout) != 0 || ferror(stdout)) {
        status = error_set(&error, STATUS_FAILED, "cannot write the results: %s", strerror(errno));
    }
    if (status != STATUS_OK && error.text[0]) {
        message_print("%s", error.text);
    }
    progress_end_if_interrupted();
    return (int)exit_code(status);
}
