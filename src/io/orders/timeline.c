#include "config.h"

#include "io/orders/timeline.h"

#include <ctype.h>
#include <math.h>
#include <stdio.h>
#include <string.h>

#include "io/orders/timestamp.h"
#include "upbs/base/alloc.h"

/* A spreadsheet counts days from 1900: these are 1954 and 2119. */
enum { FIRST_SERIAL_DAY = 20000, LAST_SERIAL_DAY = 80000, MOST_DAYS = 1100 };

/* As seconds since 1970 this would be the year 5138, so it is milliseconds. */
static const double LEAST_EPOCH_MS = 1e11;
static const double LARGEST_MS = 1e15;

static const char DIGITS[] = "0123456789";

static const char *time_at(const Timeline *timeline, int index) {
    return sheet_unguard(
        sheet_field(timeline->sheet, timeline->rows[index], timeline->columns->time));
}

static bool is_number(const char *text) {
    text += *text == '-';
    const size_t length = strspn(text, "0123456789., '");
    return strpbrk(text, DIGITS) && length > 0 && (!text[length] || strchr("eE", text[length]));
}

bool timeline_is_time(const char *text) {
    Timestamp stamp;
    return is_number(text) || timestamp_parse(text, &stamp);
}

static Status refuse_time(const Timeline *timeline, int index, const char *text, Error *error) {
    const int row = timeline->rows[index];
    if (!*text) {
        return sheet_refuse(timeline->sheet, row, error,
                            "this row has no time; fill it in, or remove the row");
    }
    if (index > 0 && timeline_is_time(text)) {
        return sheet_refuse(
            timeline->sheet, row, error,
            "'%.40s' is not written like '%.40s' above; give every time in one form", text,
            time_at(timeline, 0));
    }
    return sheet_refuse(timeline->sheet, row, error,
                        "'%.40s' is not a time; write seconds, a time like 08:26:00 or a date like "
                        "2024-03-01 08:26",
                        text);
}

/* How many times `mark` parts the number into thousands; -1 if it stands anywhere else. */
static int count_groups(const char *text, char mark) {
    int groups = 0;
    for (const char *at = text; (at = strchr(at, mark)) != NULL; at++, groups++) {
        if (strspn(at + 1, DIGITS) != 3 || (groups == 0 && (at - text > 3 || *text == '0'))) {
            return -1;
        }
    }
    return groups;
}

typedef enum { MARK_IS_DECIMAL, MARK_PARTS_THOUSANDS, MARK_IS_UNCLEAR } MarkUse;

/* 1,200 has thousands if the column also has 1,200,000, or has 950 where a fixed three decimals
 * would give 950,000. `example` is the first row to have the mark. */
static MarkUse use_of(const Timeline *timeline, char mark, int *example) {
    bool bare = false;
    bool padded = false;
    bool certain = false;
    *example = -1;
    for (int i = 0; i < timeline->count; i++) {
        const char *text = time_at(timeline, i);
        const int groups = count_groups(text, mark);
        if (groups < 0 || (groups == 0 && strspn(text, DIGITS) > 3)) {
            return MARK_IS_DECIMAL;
        }
        bare = bare || groups == 0;
        if (groups > 0) {
            const char *end = strrchr(text, mark) + 4;
            *example = *example < 0 ? i : *example;
            padded = padded || end[-1] == '0';
            certain = certain || groups > 1 || (*end && strchr(".,", *end));
        }
    }
    return certain || (bare && padded) ? MARK_PARTS_THOUSANDS
           : *example >= 0             ? MARK_IS_UNCLEAR
                                       : MARK_IS_DECIMAL;
}

static bool read_number(const char *text, const char *ignored, double *value) {
    char plain[48];
    size_t length = 0;
    for (; *text && length + 1 < sizeof plain; text++) {
        plain[length] = *text;
        length += !strchr(ignored, *text);
    }
    plain[length] = '\0';
    return !*text && parse_number(plain, -LARGEST_MS, LARGEST_MS, value, NULL) == STATUS_OK;
}

/* Under any header, a spreadsheet's dates and times without their format are days with long
 * fractions, and lie closer together than seconds would. */
static bool are_serial_days(const Timeline *timeline, double first) {
    const bool dated = first >= FIRST_SERIAL_DAY && first < LAST_SERIAL_DAY;
    if (dated && timeline->columns->form.says_date) {
        return true;
    }
    bool fine = false;
    for (int i = 0; i < timeline->count; i++) {
        const char *text = time_at(timeline, i);
        const char *mark = strpbrk(text, ".,");
        double value = 0;
        if (!read_number(text, "", &value) ||
            (dated ? fabs(value - first) > MOST_DAYS : value >= 1)) {
            return false;
        }
        fine = fine || (mark && strspn(mark + 1, DIGITS) > 3);
    }
    return fine;
}

/* Of a number in the column, in milliseconds. */
static double unit_of(const Timeline *timeline, double first, Buffer *notice) {
    if (timeline->columns->form.unit_ms > 0) {
        return timeline->columns->form.unit_ms;
    }
    const bool serial = are_serial_days(timeline, first);
    if (serial || first >= LEAST_EPOCH_MS) {
        sheet_note(timeline->sheet, timeline->rows[0], notice,
                   "'%.40s' is read as %s; if it is seconds, call the column so",
                   time_at(timeline, 0),
                   serial ? "a spreadsheet's count of days" : "milliseconds since 1970");
    }
    return serial ? MS_PER_DAY : first >= LEAST_EPOCH_MS ? 1 : 1000;
}

static Status read_numbers(const Timeline *timeline, Buffer *notice, Error *error) {
    int example = 0;
    const bool points = use_of(timeline, '.', &example) == MARK_PARTS_THOUSANDS;
    const MarkUse commas = use_of(timeline, ',', &example);
    if (commas == MARK_IS_UNCLEAR) {
        return sheet_refuse(timeline->sheet, timeline->rows[example], error,
                            "the comma in '%.40s' could part thousands or decimals; save the times "
                            "with no thousands mark, and with a decimal point",
                            time_at(timeline, example));
    }
    const char *ignored = points ? " '." : commas == MARK_PARTS_THOUSANDS ? " '," : " '";
    double value = 0;
    const double unit =
        read_number(time_at(timeline, 0), ignored, &value) ? unit_of(timeline, value, notice) : 0;
    for (int i = 0; i < timeline->count; i++) {
        if (!read_number(time_at(timeline, i), ignored, &value) ||
            fabs(value * unit) > LARGEST_MS) {
            return refuse_time(timeline, i, time_at(timeline, i), error);
        }
        /* A day's fraction is rarely saved to better than a second. */
        timeline->lines[i].ms =
            unit == MS_PER_DAY ? llround(value * unit / 1000) * 1000 : llround(value * unit);
    }
    return STATUS_OK;
}

static Status parse_stamps(const Timeline *timeline, Timestamp *stamps, Error *error) {
    for (int i = 0; i < timeline->count; i++) {
        const char *text = time_at(timeline, i);
        if (!order_time_parse(timeline->columns->form, text, &stamps[i]) ||
            stamps[i].has_date != stamps[0].has_date) {
            return refuse_time(timeline, i, text, error);
        }
        if (timeline->columns->clock != NO_COLUMN) {
            Timestamp clock;
            text = sheet_field(timeline->sheet, timeline->rows[i], timeline->columns->clock);
            if (!timestamp_parse(text, &clock) || clock.has_date) {
                return sheet_refuse(timeline->sheet, timeline->rows[i], error,
                                    "'%.40s' is not a time of day; write it like 08:26:00", text);
            }
            stamps[i].has_clock = true;
            stamps[i].clock_ms = clock.clock_ms;
        }
    }
    return STATUS_OK;
}

/* The first stamp that is no day in `order`, or the count if there is none. */
static int first_misfit(const Timeline *timeline, const Timestamp *stamps, DateOrder order) {
    int index = 0;
    for (int64_t ms = 0; index < timeline->count && timestamp_ms(&stamps[index], order, &ms);) {
        index++;
    }
    return index;
}

/* The first stamp that `order` puts elsewhere among the others than the lines have it, or -1. */
static int first_difference(const Timeline *timeline, const Timestamp *stamps, DateOrder order) {
    int64_t origin = 0;
    timestamp_ms(&stamps[0], order, &origin);
    for (int i = 1; i < timeline->count; i++) {
        int64_t ms = 0;
        timestamp_ms(&stamps[i], order, &ms);
        if (ms - origin != timeline->lines[i].ms - timeline->lines[0].ms) {
            return stamps[i].order == DATES_AUTO && stamps[i].parts[0] != stamps[i].parts[1] ? i
                                                                                             : 0;
        }
    }
    return -1;
}

/* Tries each order of day, month and year. Two that fit must give the same times between orders. */
static Status settle_dates(const Timeline *timeline, const Timestamp *stamps, DateOrder asked,
                           Error *error) {
    DateOrder chosen = DATES_AUTO;
    int furthest = 0;
    for (DateOrder order = DATES_DMY; order <= DATES_YMD; order++) {
        /* Only with dashes is a short year as likely to stand first as last. */
        const bool unlikely = order == DATES_YMD && chosen && stamps[0].separator != '-';
        if (asked != DATES_AUTO ? order != asked : unlikely) {
            continue;
        }
        const int misfit = first_misfit(timeline, stamps, order);
        furthest = max_int(furthest, misfit);
        const int differs =
            misfit == timeline->count && chosen ? first_difference(timeline, stamps, order) : -1;
        if (differs >= 0) {
            return sheet_refuse(timeline->sheet, timeline->rows[differs], error,
                                "the day and the %s could be swapped in '%.40s'; settle it with "
                                "--date-order %s or --date-order %s",
                                order == DATES_YMD ? "year" : "month", time_at(timeline, differs),
                                chosen == DATES_DMY ? "dmy" : "mdy",
                                order == DATES_YMD ? "ymd" : "mdy");
        }
        if (misfit == timeline->count && !chosen) {
            chosen = order;
            for (int i = 0; i < timeline->count; i++) {
                timestamp_ms(&stamps[i], order, &timeline->lines[i].ms);
            }
        }
    }
    if (!chosen) {
        const bool by_form = stamps[furthest].order != DATES_AUTO || (!asked && furthest == 0);
        return sheet_refuse(timeline->sheet, timeline->rows[furthest], error,
                            "'%.40s' is no day of the year%s", time_at(timeline, furthest),
                            by_form ? "; correct it"
                            : asked
                                ? " in that order; correct it, or --date-order"
                                : " if it is read as the dates above it; write all in one form");
    }
    return STATUS_OK;
}

/* Times of day that are in order but for a fall of half a day have passed midnight. */
static void pass_midnights(const Timeline *timeline, Buffer *notice) {
    OrderLine *lines = timeline->lines;
    int first_fall = 0;
    int slips = 0;
    for (int i = timeline->count - 1; i > 0; i--) {
        const int64_t change = lines[i].ms - lines[i - 1].ms;
        if (lines[i].ms > MS_PER_DAY || lines[i - 1].ms > MS_PER_DAY) {
            return; /* these are hours since the start */
        }
        first_fall = change < -MS_PER_DAY / 2 ? i : first_fall;
        slips += change < 0 && change >= -MS_PER_DAY / 2;
    }
    if (first_fall == 0 || 10 * slips > timeline->count) {
        return;
    }
    sheet_note(timeline->sheet, timeline->rows[first_fall], notice,
               "'%.40s' is taken to be on the next day; add dates if it is not",
               time_at(timeline, first_fall));
    int64_t days = 0;
    for (int i = 1; i < timeline->count; i++) {
        const int64_t change = lines[i].ms + days - lines[i - 1].ms;
        const bool late_row = days > 0 && change > MS_PER_DAY - MS_PER_HOUR;
        days += change < -MS_PER_DAY / 2 ? MS_PER_DAY : late_row ? -MS_PER_DAY : 0;
        lines[i].ms += days;
    }
}

Status timeline_read(const Timeline *timeline, DateOrder order, Buffer *notice, Error *error) {
    Timestamp first;
    if (!order_time_parse(timeline->columns->form, time_at(timeline, 0), &first)) {
        return read_numbers(timeline, notice, error);
    }
    Timestamp *stamps = alloc_array((size_t)timeline->count, sizeof *stamps);
    Status status = parse_stamps(timeline, stamps, error);
    if (status == STATUS_OK) {
        status = settle_dates(timeline, stamps, order, error);
    }
    bool has_clock = false;
    for (int i = 0; i < timeline->count; i++) {
        has_clock = has_clock || stamps[i].has_clock;
    }
    if (status == STATUS_OK && !first.has_date) {
        pass_midnights(timeline, notice);
    } else if (status == STATUS_OK && !has_clock) {
        sheet_note(timeline->sheet, timeline->rows[0], notice,
                   "the dates have no time of day, so each day's orders arrive at once");
    }
    free(stamps);
    return status;
}
