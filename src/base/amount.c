#include "config.h"

#include "upbs/base/amount.h"

#include <ctype.h>
#include <stdbool.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>

enum { LONGEST = 64, GROUP = 3 };

static const char DIGITS[] = "0123456789";

/* Copies `text` with each space or apostrophe that may part thousands made a plain space. */
static bool simplify(const char *text, char *plain) {
    static const char *const gaps[] = {"'", "\u2019", "\u00A0", "\u202F", "\u2009"};
    size_t length = 0;
    while (*text && length + 1 < LONGEST) {
        size_t gap = 0;
        for (int i = 0; i < COUNT_OF(gaps) && gap == 0; i++) {
            gap = strncmp(text, gaps[i], strlen(gaps[i])) == 0 ? strlen(gaps[i]) : 0;
        }
        plain[length++] = (char)(gap > 0 ? ' ' : *text);
        text += gap > 0 ? gap : 1;
    }
    plain[length] = '\0';
    return *text == '\0';
}

static char *trim(char *text) {
    for (size_t end = strlen(text); end > 0 && text[end - 1] == ' ';) {
        text[--end] = '\0';
    }
    return text + strspn(text, " ");
}

/* Whether one mark parts `whole` into thousands, or into lakhs and crores. */
static bool is_grouped(const char *whole) {
    size_t run = strspn(whole, DIGITS);
    const char mark = whole[run];
    bool valid = mark == '\0' || (run >= 1 && run <= GROUP && whole[0] != '0');
    for (const char *at = whole + run; valid && *at; at += run + 1) {
        run = strspn(at + 1, DIGITS);
        valid = *at == mark && (run == GROUP || (run == GROUP - 1 && at[run + 1]));
    }
    return valid;
}

typedef enum { NUMBER_READ, NUMBER_MALFORMED, NUMBER_AMBIGUOUS } NumberReading;

/* `number` is digits, points, commas and spaces. */
static NumberReading read_number(char *number, bool scaled, double *value) {
    char *last = number + strlen(number) - 1;
    while (last > number && isdigit((unsigned char)*last)) {
        last--;
    }
    const bool only_mark = number + strspn(number, DIGITS) == last;
    bool decimal = (*last == '.' || *last == ',') && strchr(number, *last) == last;
    if (decimal && only_mark && !scaled && is_grouped(number)) {
        /* Nobody types a third decimal that is zero. */
        if (last[GROUP] != '0') {
            return NUMBER_AMBIGUOUS;
        }
        decimal = false;
    }
    const char *fraction = decimal ? last + 1 : "";
    if (decimal) {
        *last = '\0';
    }
    if (!is_grouped(number)) {
        return NUMBER_MALFORMED;
    }
    char digits[2 * LONGEST];
    size_t count = 0;
    for (const char *at = number; *at; at++) {
        digits[count] = *at;
        count += isdigit((unsigned char)*at) != 0;
    }
    snprintf(digits + count, sizeof digits - count, ".%s", fraction);
    *value = strtod(digits, NULL);
    return NUMBER_READ;
}

/* Moves past a k, an M or a spreadsheet's exponent that directly follows the number. */
static double read_scale(char **rest) {
    char *at = *rest;
    if (*at && strchr("kKM", *at) && !isalpha((unsigned char)at[1])) {
        *rest += 1;
        return *at == 'M' ? 1e6 : 1e3;
    }
    if ((*at == 'e' || *at == 'E') && isdigit((unsigned char)at[at[1] == '+' ? 2 : 1])) {
        char power[16];
        snprintf(power, sizeof power, "1e%d", (int)(strtoul(at + 1, rest, 10) % 1000));
        return strtod(power, NULL);
    }
    return 1;
}

static bool is_currency(const char *word) {
    for (const char *at = word; *at; at++) {
        if (isascii((unsigned char)*at) && !isalpha((unsigned char)*at) && !strchr("$. ", *at)) {
            return false;
        }
    }
    /* A multiplier must not pass for a currency. */
    static const char *const multipliers[] = {
        "k",        "m",       "mn",       "bn",      "mio",  "mrd",     "mil",
        "tsd",      "keur",    "teur",     "meur",    "kusd", "k\u20AC", "m\u20AC",
        "thousand", "million", "millions", "billion", "lakh", "crore"};
    const size_t length = strcspn(word, ". ");
    for (int i = 0; i < COUNT_OF(multipliers); i++) {
        if (length == strlen(multipliers[i]) && strncasecmp(word, multipliers[i], length) == 0) {
            return false;
        }
    }
    return *word != '.';
}

Status amount_parse(const char *text, double high, Amount *amount, Error *error) {
    char plain[LONGEST];
    const bool fits = simplify(text, plain);
    char *start = plain + strcspn(plain, DIGITS);
    start -= start > plain && *start && strchr(".,", start[-1]) &&
             (start - 1 == plain || !isalpha((unsigned char)start[-2]));
    size_t length = strspn(start, "0123456789., ");
    while (length > 0 && !isdigit((unsigned char)start[length - 1])) {
        length--;
    }
    char number[LONGEST];
    snprintf(number, sizeof number, "%.*s", (int)length, start);
    char *after = start + length;
    const double scale = read_scale(&after);
    after = trim(after);
    *start = '\0';
    const char *before = trim(plain);
    const char *currency = *before ? before : after;

    Amount read = {0};
    const bool shaped = fits && length > 0 && !(*before && *after) && is_currency(currency) &&
                        strlen(currency) < sizeof read.currency;
    const NumberReading reading =
        shaped ? read_number(number, scale != 1, &read.value) : NUMBER_MALFORMED;
    if (reading == NUMBER_AMBIGUOUS) {
        const int whole = (int)length - GROUP - 1;
        const char *rest = number + whole + 1;
        return error_set(error, STATUS_INVALID,
                         "'%.40s' could mean two sums; write %.*s%s for the larger or %.*s.%s0 for "
                         "the smaller",
                         text, whole, number, rest, whole, number, rest);
    }
    read.value *= scale;
    if (reading == NUMBER_MALFORMED || !(read.value <= high)) {
        return error_set(error, STATUS_INVALID,
                         "'%.40s' is not an amount from 0 to %.15g; write it like 4000 or 12.50",
                         text, high);
    }
    memcpy(read.currency, currency, strlen(currency) + 1);
    *amount = read;
    return STATUS_OK;
}
