#include "config.h"

#include "upbs/base/parse.h"

#include <ctype.h>
#include <math.h>
#include <stdio.h>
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

/* A spreadsheet takes 2:5 for five past two, and 2/5 for a day in February or May. */
static Status refuse_ratio(const char *text, Error *error) {
    char *end = NULL;
    const long hours = strtol(text, &end, 10);
    const long minutes = *end == ':' ? strtol(end + 1, &end, 10) : 0;
    if (strncmp(end, ":00", 3) == 0 && hours >= 0 && minutes > 0 && hours <= minutes) {
        const double ratio = (double)hours / (double)minutes;
        return error_set(error, STATUS_INVALID,
                         "a spreadsheet has made %ld:%ld a time, '%.40s'; write %.4g or %.4g%%",
                         hours, minutes, text, ratio, 100 * ratio);
    }
    const char *mark = strpbrk(text + (*text == '-'), "-/.");
    const bool dated = mark && strpbrk(text, "0123456789") &&
                       (strchr(mark + 1, *mark) || isalpha((unsigned char)*text) ||
                        isalpha((unsigned char)mark[1]));
    return error_set(error, STATUS_INVALID,
                     dated ? "'%.40s' is not a ratio, though a spreadsheet makes such a date of "
                             "2/5; write it like 0.4 or 40%%"
                           : "'%.40s' is not a ratio from 0 to 1; write it like 0.4, 2:5 or 40%%",
                     text);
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
        return refuse_ratio(text, error);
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

Status parse_yes_no(const char *text, bool *value, Error *error) {
    static const char *const pairs[] = {"no", "yes", "false", "true", "off",
                                        "on", "n",   "y",     "0",    "1"};
    int index = 0;
    if (parse_choice(text, (Choices){pairs, COUNT_OF(pairs)}, &index, NULL) != STATUS_OK) {
        return error_set(error, STATUS_INVALID, "'%.40s' is unknown; use yes or no", text);
    }
    *value = index % 2 == 1;
    return STATUS_OK;
}

/* An array of these ends with `{0}`. */
typedef struct {
    const char *name;
    double factor;
} Unit;

/* NAN unless `text` is a number and then one of the units, or its plural. */
static double scan_quantity(const char *text, const Unit *units) {
    double number = 0;
    if (!scan_decimal(&text, &number)) {
        return NAN;
    }
    for (const Unit *unit = units; unit->name; unit++) {
        const size_t length = strlen(unit->name);
        if (strncasecmp(text, unit->name, length) == 0 &&
            (text[length] == '\0' || (length > 2 && strcasecmp(text + length, "s") == 0))) {
            return number * unit->factor;
        }
    }
    return NAN;
}

Status parse_duration(const char *text, double high, double *seconds, Error *error) {
    static const Unit units[] = {
        {"", 1},     {"ms", 0.001},  {"s", 1},    {"sec", 1},     {"second", 1}, {"m", 60},
        {"min", 60}, {"minute", 60}, {"h", 3600}, {"hour", 3600}, {"d", 86400},  {"day", 86400},
        {0}};
    const double read = scan_quantity(text, units);
    if (!(read >= 0 && read <= high)) {
        return error_set(error, STATUS_INVALID,
                         "'%.40s' is not a number from 0 to %.10g; give seconds, or write it like "
                         "2m or 1.5h",
                         text, high);
    }
    *seconds = read;
    return STATUS_OK;
}

Status parse_mebibytes(const char *text, int high, int *mebibytes, Error *error) {
    static const Unit units[] = {{"", 1},       {"M", 1},       {"MB", 1},
                                 {"MiB", 1},    {"G", 1024},    {"GB", 1024},
                                 {"GiB", 1024}, {"T", 1 << 20}, {0}};
    const double read = scan_quantity(text, units);
    if (!(read >= 1 && read <= high)) {
        return error_set(error, STATUS_INVALID,
                         "'%.40s' is not a number from 1 to %d; give mebibytes, or write it like "
                         "512M or 2G",
                         text, high);
    }
    *mebibytes = (int)read;
    return STATUS_OK;
}

static const char *skip_joints(const char *text) {
    while (*text == ' ' || *text == '_' || *text == '-') {
        text++;
    }
    return text;
}

bool parse_same_word(const char *a, const char *b) {
    for (;; a++, b++) {
        a = skip_joints(a);
        b = skip_joints(b);
        if (tolower((unsigned char)*a) != tolower((unsigned char)*b)) {
            return false;
        }
        if (*a == '\0') {
            return true;
        }
    }
}

TextPair parse_split_size(const char *text) {
    static const char times[] = "\u00D7";
    const char *sign = strstr(text, times);
    const size_t length = sign ? (size_t)(sign - text) : strcspn(text, "xX*");
    const char *rest = text + length + (sign ? strlen(times) : text[length] != '\0');
    TextPair pair = {.split = text[length] != '\0'};
    if (length < sizeof pair.first && strlen(rest) < sizeof pair.second) {
        snprintf(pair.first, sizeof pair.first, "%.*s", (int)length, text);
        snprintf(pair.second, sizeof pair.second, "%s", rest);
    }
    return pair;
}
