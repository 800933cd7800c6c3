#include "config.h"

#include "io/orders/timestamp.h"

#include <ctype.h>
#include <string.h>
#include <strings.h>

enum { MONTHS = 12, CENTURY_TURN = 70 };

static void skip(const char **text, const char *characters) {
    while (**text && strchr(characters, **text)) {
        ++*text;
    }
}

static bool accept(const char **text, const char *word) {
    const size_t length = strlen(word);
    const bool found = strncasecmp(*text, word, length) == 0;
    *text += found ? length : 0;
    return found;
}

/* Reads up to `most` digits, and returns how many there were. */
static int scan_digits(const char **text, int most, int *value) {
    int count = 0;
    for (*value = 0; count < most && isdigit((unsigned char)**text); count++) {
        *value = *value * 10 + (*(*text)++ - '0');
    }
    return count;
}

/* A name or its first three letters or more. Returns its place from 1, or 0. */
static int scan_name(const char **text, const char *const *names, int count) {
    size_t length = 0;
    while (isalpha((unsigned char)(*text)[length])) {
        length++;
    }
    for (int i = 0; i < count && length >= 3; i++) {
        if (strncasecmp(*text, names[i], length) == 0) {
            *text += length;
            return i + 1;
        }
    }
    return 0;
}

static int scan_month(const char **text) {
    static const char *const names[MONTHS] = {"january",   "february", "march",    "april",
                                              "may",       "june",     "july",     "august",
                                              "september", "october",  "november", "december"};
    return scan_name(text, names, MONTHS);
}

static void skip_weekday(const char **text) {
    static const char *const names[] = {"monday", "tuesday",  "wednesday", "thursday",
                                        "friday", "saturday", "sunday"};
    if (scan_name(text, names, COUNT_OF(names)) > 0) {
        skip(text, "., ");
    }
}

static bool scan_compact_date(const char **text, Timestamp *stamp) {
    if (strspn(*text, "0123456789") != 8 || !(*text)[8] || !strchr("T ", (*text)[8])) {
        return false;
    }
    for (int i = 0; i < 3; i++) {
        int part = 0;
        scan_digits(text, i == 0 ? 4 : 2, &part);
        stamp->parts[i] = (int16_t)part;
    }
    stamp->order = DATES_YMD;
    return true;
}

static bool scan_date(const char **text, Timestamp *stamp) {
    const char *at = *text;
    int month_place = -1;
    int digits[3] = {0};
    for (int i = 0; i < 3; i++) {
        if (i > 0) {
            const char *gap = at;
            skip(&at, "-/., ");
            stamp->separator = (char)(i == 1 ? *gap : stamp->separator);
        }
        int part = month_place < 0 && i < 2 ? scan_month(&at) : 0;
        month_place = part > 0 ? i : month_place;
        digits[i] = part > 0 ? 2 : scan_digits(&at, 4, &part);
        if (digits[i] == 0 || digits[i] == 3 || isdigit((unsigned char)*at)) {
            return false;
        }
        (void)(accept(&at, "st") || accept(&at, "nd") || accept(&at, "rd") || accept(&at, "th"));
        stamp->parts[i] = (int16_t)part;
    }
    /* Without a month's name, "1 200 000" and "1,200.50" are numbers. */
    const bool dated = month_place >= 0 || strchr("-/.", stamp->separator);
    if (!dated || digits[1] > 2 || (digits[0] == 4 && digits[2] == 4)) {
        return false;
    }
    stamp->order = digits[0] == 4     ? DATES_YMD
                   : month_place == 0 ? DATES_MDY
                   : month_place == 1 ? DATES_DMY
                                      : DATES_AUTO;
    *text = at;
    return true;
}

static int scan_fraction_ms(const char **text) {
    int ms = 0;
    if ((**text == '.' || **text == ',') && isdigit((unsigned char)(*text)[1])) {
        ++*text;
        for (int count = scan_digits(text, 3, &ms); count < 3; count++) {
            ms *= 10;
        }
        skip(text, "0123456789");
    }
    return ms;
}

static bool scan_half_day(const char **text, int *hours) {
    skip(text, " ");
    const bool morning = accept(text, "am") || accept(text, "a.m.") || accept(text, "a. m.");
    if (!morning && !accept(text, "pm") && !accept(text, "p.m.") && !accept(text, "p. m.")) {
        return true;
    }
    const bool valid = *hours <= 12;
    *hours = *hours % 12 + (morning ? 0 : 12);
    return valid;
}

/* Subtracts an offset like +01:00, and passes over a name like Z or UTC. */
static bool scan_zone(const char **text, int64_t *ms) {
    skip(text, " ");
    (void)(accept(text, "Z") || accept(text, "UTC") || accept(text, "GMT"));
    const int sign = accept(text, "+") ? 1 : accept(text, "-") ? -1 : 0;
    if (sign == 0) {
        return true;
    }
    int hours = 0;
    int minutes = 0;
    const bool valid = scan_digits(text, 2, &hours) > 0;
    accept(text, ":");
    scan_digits(text, 2, &minutes);
    *ms -= (int64_t)sign * (hours * 60 + minutes) * MS_PER_MINUTE;
    return valid && hours <= 14 && minutes < 60;
}

static bool scan_clock(const char **text, Timestamp *stamp) {
    const size_t run = strspn(*text, "0123456789");
    const bool compact = stamp->has_date && (run == 4 || run == 6);
    const char *mark = compact ? "" : stamp->has_date && (*text)[run] == '.' ? "." : ":";
    int hours = 0;
    int minutes = 0;
    int seconds = 0;
    if (scan_digits(text, stamp->has_date ? 2 : 5, &hours) == 0 || !accept(text, mark) ||
        scan_digits(text, 2, &minutes) != 2) {
        return false;
    }
    const bool has_seconds = compact ? run == 6 : accept(text, mark);
    if (has_seconds && scan_digits(text, 2, &seconds) != 2) {
        return false;
    }
    /* "26:03.5" is a spreadsheet's minutes and seconds, with the hour lost. */
    const int fraction = has_seconds ? scan_fraction_ms(text) : 0;
    const bool valid = scan_half_day(text, &hours) && minutes < 60 && seconds <= 60 &&
                       (hours <= 24 || !stamp->has_date);
    stamp->clock_ms = (((int64_t)hours * 60 + minutes) * 60 + seconds) * 1000 + fraction;
    return valid && scan_zone(text, &stamp->clock_ms);
}

bool timestamp_parse(const char *text, Timestamp *stamp) {
    *stamp = (Timestamp){0};
    skip(&text, "' ");
    skip_weekday(&text);
    stamp->has_date = scan_compact_date(&text, stamp) || scan_date(&text, stamp);
    if (stamp->has_date) {
        skip(&text, "Tt., _");
        accept(&text, "at ");
    }
    stamp->has_clock = *text != '\0';
    return stamp->has_clock ? scan_clock(&text, stamp) && *text == '\0' : stamp->has_date;
}

static int leap_years_before(int year) {
    return (year - 1) / 4 - (year - 1) / 100 + (year - 1) / 400;
}

bool timestamp_ms(const Timestamp *stamp, DateOrder order, int64_t *ms) {
    static const int days_before[MONTHS + 1] = {0,   31,  59,  90,  120, 151, 181,
                                                212, 243, 273, 304, 334, 365};
    *ms = stamp->clock_ms;
    if (!stamp->has_date) {
        return true;
    }
    order = stamp->order != DATES_AUTO ? stamp->order : order;
    int year = stamp->parts[order == DATES_YMD ? 0 : 2];
    const int month = stamp->parts[order == DATES_MDY ? 0 : 1];
    const int day = stamp->parts[order == DATES_DMY ? 0 : order == DATES_MDY ? 1 : 2];
    year += year >= 100 ? 0 : year < CENTURY_TURN ? 2000 : 1900;
    const int leap = leap_years_before(year + 1) - leap_years_before(year);
    if (month < 1 || month > MONTHS || day < 1 ||
        day > days_before[month] - days_before[month - 1] + (month == 2 ? leap : 0)) {
        return false;
    }
    const int days = (year - 1970) * 365 + leap_years_before(year) - leap_years_before(1970) +
                     days_before[month - 1] + (month > 2 ? leap : 0) + day - 1;
    *ms += (int64_t)days * MS_PER_DAY;
    return true;
}
