#include "config.h"

#include "cli/help.h"

#include <stdio.h>
#include <string.h>

enum { HELP_COLUMN = 26, PAGE_WIDTH = 79 };

/* Prints `text` from HELP_COLUMN on, wrapped, on a line that already holds `used` columns. */
static void print_wrapped(int used, const char *text) {
    if (used >= HELP_COLUMN - 1) {
        putchar('\n');
        used = 0;
    }
    while (*text) {
        int length = (int)strlen(text);
        if (length > PAGE_WIDTH - HELP_COLUMN) {
            length = PAGE_WIDTH - HELP_COLUMN;
            while (length > 1 && text[length] != ' ') {
                length--;
            }
        }
        printf("%*s%.*s\n", HELP_COLUMN - used, "", length, text);
        text += length + (text[length] == ' ');
        used = 0;
    }
}

static void print_options(const Command *command) {
    for (int group = 0; group < MAX_OPTION_GROUPS && command->options[group]; group++) {
        for (const Option *option = command->options[group]; option->name; option++) {
            print_wrapped(printf("  --%s%s%s", option->name, option->value ? " " : "",
                                 option->value ? option->value : ""),
                          option->help);
        }
    }
    print_wrapped(printf("  --help"), "show this help");
}

void help_print_command(const Command *command) {
    printf("Usage: upbs %s %s%s[OPTIONS]\n\n%s\n\nOptions:\n", command->name, command->operands,
           *command->operands ? " " : "", command->summary);
    print_options(command);
}

void help_print_overview(const Command *const *commands, int count) {
    puts("Usage: upbs [LAYOUT] [OPTIONS]\n"
         "       upbs COMMAND ARGUMENTS [OPTIONS]\n\n"
         "Plan and watch retrievals in puzzle-based storage. With no command, upbs opens\n"
         "its screen. LAYOUT is a CSV file, - for standard input, a size such as 6x5, or\n"
         "a bundled layout such as paper-4x4.\n\n"
         "Commands:");
    for (int i = 1; i < count; i++) {
        print_wrapped(printf("  %s %s", commands[i]->name, commands[i]->operands),
                      commands[i]->summary);
    }
    puts("\nOptions of the screen:");
    print_options(commands[0]);
    print_wrapped(printf("  --version"), "show the version");
    puts("\nEach command has its own --help. The manual is upbs(1).");
}
