#include "config.h"

#include "upbs/base/status.h"

#include <stdarg.h>
#include <stdio.h>
#include <string.h>

Status error_set(Error *error, Status status, const char *format, ...) {
    if (error) {
        va_list arguments;
        va_start(arguments, format);
        vsnprintf(error->text, sizeof error->text, format, arguments);
        va_end(arguments);
    }
    return status;
}

Status error_prefix(Error *error, Status status, const char *format, ...) {
    if (error) {
        const Error cause = *error;
        va_list arguments;
        va_start(arguments, format);
        /* A very long place must not push the cause out. */
        vsnprintf(error->text, sizeof error->text / 2, format, arguments);
        va_end(arguments);
        const size_t used = strlen(error->text);
        const size_t kept = strnlen(cause.text, sizeof error->text - used - 1);
        memcpy(error->text + used, cause.text, kept);
        error->text[used + kept] = '\0';
    }
    return status;
}
