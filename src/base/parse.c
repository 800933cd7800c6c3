#include "config.h"

#include "upbs/base/parse.h"

#include <math.h>
#include <stdbool.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>

#include "upbs/base/buffer.h"

static const char *skip_spaces(const char *text) {
    return text + strspn(text, " \t");
}

/* Reads the decimal at `*text` and moves past it and any spaces. Unlike strtod alone, this
 * refuses "nan", "inf" and hexadecimal. */
static bool scan_decimal(const char **text, double *value) {
    const char *start = skip_spaces(*text);
    const size_t length = strspn(start, "+-0123456789.,eE");
    char digits[64];
    if (length == 0 || length >= sizeof digits) {
        return false;
    }
    memcpy(digits, start, length);
    digits[length] = '\0';
    char *comma = strchr(digits, ',');
    if (comma) {
        *comma = '.';
    }
    char *end = NULL;
    *value = strtod(digits, &end);
    *text = skip_spaces(start + length);
    return *end == '\0' && isfinite(*value);
}

Status parse_int(const char *text, int low, int high, int *value, Error *error) {
    char *end = NULL;
    const long long number = strtoll(text, &end, 10);
    if (end == text || *skip_spaces(end) || number < low || number > high) {
        return error_set(error, STATUS_INVALID, "'%.40s' is not a whole number from %d to %d", text,
                         low, high);
    }
    *value = (int)number;
    return STATUS_OK;
}

Status parse_number(const char *text, double low, double high, double *value, Error *error) {
    const char *rest = text;
    double number = 0;
    if (!scan_decimal(&rest, &number) || *rest || number < low || number > high) {
        return error_set(error, STATUS_INVALID, "'%.40s' is not a number from %.10g to %.10g", text,
                         low, high);
    }
    *value = number;
    return STATUS_OK;
}

Status parse_ratio(const char *text, double *value, Error *error) {
    const char *rest = text;
    double part = 0;
    double whole = 1;
    bool valid = scan_decimal(&rest, &part);
    if (valid && *rest == '%') {
        whole = 100;
        rest = skip_spaces(rest + 1);
    } else if (valid && (*rest == ':' || *rest == '/')) {
        rest++;
        valid = scan_decimal(&rest, &whole);
    }
    if (!valid || *rest || whole <= 0 || part < 0 || part > whole) {
        return error_set(error, STATUS_INVALID,
                         "'%.40s' is not a ratio from 0 to 1; write it like 0.4, 2:5 or 40%%",
                         text);
    }
    *value = fabs(part / whole);
    return STATUS_OK;
}

Status parse_choice(const char *text, Choices choices, int *value, Error *error) {
    for (int i = 0; i < choices.count; i++) {
        if (strcasecmp(text, choices.names[i]) == 0) {
            *value = i;
            return STATUS_OK;
        }
    }
    Buffer list = {0};
    for (int i = 0; i < choices.count; i++) {
        const char *separator = i == choices.count - 1 ? " or " : ", ";
        buffer_printf(&list, "%s%s", i == 0 ? "" : separator, choices.names[i]);
    }
    error_set(error, STATUS_INVALID, "'%.40s' is unknown; use %s", text, buffer_text(&list));
    buffer_free(&list);
    return STATUS_INVALID;
}
