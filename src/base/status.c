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
        strncat(error->text, cause.text, sizeof error->text - strlen(error->text) - 1);
    }
    return status;
}
