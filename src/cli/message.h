/* Errors and notices for the person at the command line. */
#ifndef UPBS_CLI_MESSAGE_H
#define UPBS_CLI_MESSAGE_H

#include "upbs/base/macros.h"

/* Prints "upbs: message" on standard error, with any control characters made harmless. */
void message_print(const char *format, ...) PRINTF_LIKE(1, 2);

#endif
