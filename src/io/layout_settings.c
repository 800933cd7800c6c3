#include "config.h"

#include "io/layout_settings.h"

#include <ctype.h>
#include <limits.h>
#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>

enum { FORMAT_VERSION = 1, MAX_KEY = 24, MAX_DENOMINATOR = 1000 };

const char *const SETTING_NAMES[] = {"format",   "name",  "moves",    "cost_ratio",
                                     "parallel", "after", "objective"};
static const Choices SETTINGS = {SETTING_NAMES, SETTING_COUNT};

/* A row, split as if it were a setting. */
typedef struct {
    char key[MAX_KEY + 1]; /* cut short if it is longer */
    Buffer value;
    bool prose; /* only a space parts the two, as in any title */
} Pair;

/* Joins the fields from `column` on, which mends an unquoted comma in a name or in 0,4. */
static void join_fields(const Sheet *sheet, int row, int column, Buffer *text) {
    for (; column < sheet->rows[row].end; column++) {
        const char *field = sheet_field(sheet, row, column);
        if (*field && text->length > 0) {
            const bool punctuated = sheet->delimiter != ' ' && sheet->delimiter != '\t';
            const bool in_number = isdigit((unsigned char)text->data[text->length - 1]) &&
                                   isdigit((unsigned char)*field);
            buffer_append(text, &sheet->delimiter, punctuated);
            buffer_append(text, " ", !punctuated || !in_number);
        }
        buffer_append(text, field, strlen(field));
    }
}

/* Besides two fields, this takes "moves: block", "moves = block" and "cost ratio 0.4". */
static Pair split_row(const Sheet *sheet, int row) {
    static const char separators[] = " :=,;";
    const SheetRow *place = &sheet->rows[row];
    Buffer line = {0};
    join_fields(sheet, row, place->first, &line);
    const char *text = buffer_text(&line);

    const char *first = sheet_field(sheet, row, place->first);
    const bool in_fields = place->end - place->first > 1 && sheet->delimiter != ' ';
    size_t key_length = strcspn(first, in_fields ? separators + 1 : separators);
    if (strncasecmp(in_fields ? first : text, "cost ratio", strlen("cost ratio")) == 0) {
        key_length = strlen("cost ratio");
    }
    Pair pair = {0};
    snprintf(pair.key, sizeof pair.key, "%.*s", (int)key_length, text);

    const char *rest = text + key_length + strspn(text + key_length, " ");
    if (in_fields && first[key_length + strspn(first + key_length, " :=")] == '\0') {
        join_fields(sheet, row, place->first + 1, &pair.value);
    } else {
        pair.prose = *rest == '\0' || !strchr(separators, *rest);
        rest += !pair.prose;
        buffer_printf(&pair.value, "%s", rest + strspn(rest, " "));
    }
    buffer_free(&line);
    return pair;
}

static Status check_format(const char *value, Error *error) {
    int version = 0;
    if (strncasecmp(value, "upbs-", 5) != 0 ||
        parse_int(value + 5, 1, INT_MAX, &version, NULL) != STATUS_OK) {
        return error_set(error, STATUS_INVALID, "'%.40s' is unknown; this upbs reads upbs-%d",
                         value, FORMAT_VERSION);
    }
    if (version > FORMAT_VERSION) {
        return error_set(error, STATUS_INVALID,
                         "'%.40s' is newer than upbs-%d, which this upbs reads; update upbs", value,
                         FORMAT_VERSION);
    }
    return STATUS_OK;
}

static Status apply(Setting setting, const char *value, LayoutFile *file, Error *error) {
    Scenario *scenario = &file->scenario;
    int choice = 0;
    Status status = STATUS_OK;
    switch (setting) {
    case SETTING_FORMAT:
        return check_format(value, error);
    case SETTING_COST_RATIO:
        return parse_ratio(value, &scenario->cost_ratio, error);
    case SETTING_PARALLEL:
        return sheet_parse_yes_no(value, &scenario->rules.parallel, error);
    case SETTING_MOVES:
        status = parse_choice(value, MOVE_RULE_CHOICES, &choice, error);
        scenario->rules.moves = (MoveRule)choice;
        break;
    case SETTING_AFTER:
        status = parse_choice(value, AFTER_CHOICES, &choice, error);
        scenario->rules.after = (After)choice;
        break;
    case SETTING_OBJECTIVE:
        status = parse_choice(value, OBJECTIVE_CHOICES, &choice, error);
        scenario->objective = (Objective)choice;
        break;
    default:
        buffer_printf(&file->name, "%s", value);
    }
    return status;
}

/* The setting that a row gives, or -1. "After the redesign" is a title. */
static int setting_of(const Sheet *sheet, const Pair *pair) {
    const int setting = sheet_find_word(pair->key, SETTINGS);
    const char *value = buffer_text(&pair->value);
    if (setting < 0 || !pair->prose || !strchr(value, ' ')) {
        return setting;
    }
    const bool spaced_name = setting == SETTING_NAME && sheet->delimiter == ' ';
    return spaced_name || setting == SETTING_COST_RATIO ? setting : -1;
}

/* Reads the settings from `low` up to `high`. */
static Status read_some(const Sheet *sheet, Setting low, Setting high, LayoutFile *file,
                        bool *is_setting, Error *error) {
    int lines[SETTING_COUNT] = {0};
    Status status = STATUS_OK;
    for (int row = 0; row < sheet->row_count && status == STATUS_OK; row++) {
        Pair pair = split_row(sheet, row);
        const int setting = setting_of(sheet, &pair);
        if (setting >= (int)low && setting < (int)high) {
            const char *value = sheet_unguard(buffer_text(&pair.value));
            if (lines[setting] > 0) {
                status = sheet_refuse(sheet, row, error, "%s is also set on line %d; keep one",
                                      SETTING_NAMES[setting], lines[setting]);
            } else if (apply((Setting)setting, value, file, error) != STATUS_OK) {
                error_prefix(error, STATUS_INVALID, "%s: ", SETTING_NAMES[setting]);
                status = sheet_blame(sheet, row, STATUS_INVALID, error);
            }
            lines[setting] = sheet->rows[row].line;
            is_setting[row] = true;
        }
        buffer_free(&pair.value);
    }
    return status;
}

Status settings_read(const Sheet *sheet, LayoutFile *file, bool *is_setting, Error *error) {
    /* The format goes first: a newer one explains whatever else looks wrong. */
    const Status status = read_some(sheet, SETTING_FORMAT, SETTING_NAME, file, is_setting, error);
    return status == STATUS_OK
               ? read_some(sheet, SETTING_NAME, SETTING_COUNT, file, is_setting, error)
               : status;
}

/* How many letters were added, dropped, changed or swapped to get `typed` from `word`. */
static int typing_distance(const char *typed, const char *word) {
    const int rows = (int)strlen(typed);
    const int cols = (int)strlen(word);
    int cost[MAX_KEY + 1][MAX_KEY + 1] = {{0}};
    for (int i = 0; i <= rows; i++) {
        for (int j = 0; j <= cols; j++) {
            if (i == 0 || j == 0) {
                cost[i][j] = i + j;
                continue;
            }
            const int letter = tolower((unsigned char)typed[i - 1]);
            cost[i][j] = min_int(min_int(cost[i - 1][j], cost[i][j - 1]) + 1,
                                 cost[i - 1][j - 1] + (letter != word[j - 1]));
            if (i > 1 && j > 1 && letter == word[j - 2] &&
                tolower((unsigned char)typed[i - 2]) == word[j - 1]) {
                cost[i][j] = min_int(cost[i][j], cost[i - 2][j - 2] + 1);
            }
        }
    }
    return cost[rows][cols];
}

/* The setting that `key` is a slip for, or -1. */
static int setting_near(const char *key) {
    for (int setting = 0; setting < SETTING_COUNT; setting++) {
        const char *name = SETTING_NAMES[setting];
        if (typing_distance(key, name) <= (strlen(name) > 5 ? 2 : 1)) {
            return setting;
        }
    }
    return -1;
}

/* The setting that `value` can only be meant for, or -1. */
static int setting_taking(const char *value) {
    double ratio = 0;
    if (strpbrk(value, ".,:/%") && parse_ratio(value, &ratio, NULL) == STATUS_OK) {
        return SETTING_COST_RATIO;
    }
    if (strncasecmp(value, "upbs-", 5) == 0) {
        return SETTING_FORMAT;
    }
    if (sheet_find_word(value, MOVE_RULE_CHOICES) >= 0) {
        return SETTING_MOVES;
    }
    if (sheet_find_word(value, AFTER_CHOICES) >= 0) {
        return SETTING_AFTER;
    }
    return sheet_find_word(value, OBJECTIVE_CHOICES) >= 0 ? SETTING_OBJECTIVE : -1;
}

Status settings_check_title(const Sheet *sheet, int row, Error *error) {
    Pair pair = split_row(sheet, row);
    const char *value = buffer_text(&pair.value);
    const bool one_word = *value && !strchr(value, ' ');
    const bool two_fields = !pair.prose && sheet->rows[row].end - sheet->rows[row].first == 2 &&
                            !strchr(sheet_field(sheet, row, sheet->rows[row].first), ':');
    int meant = one_word || !pair.prose ? setting_near(pair.key) : -1;
    meant = meant >= 0 ? meant : setting_taking(value);
    Status status = STATUS_OK;
    if (meant >= 0) {
        status = sheet_refuse(sheet, row, error,
                              "'%s' is not a setting; write %s, or start a note with #", pair.key,
                              SETTING_NAMES[meant]);
    } else if (two_fields && one_word && !strchr(pair.key, ' ')) {
        parse_choice(pair.key, SETTINGS, &meant, error);
        error_prefix(error, STATUS_INVALID, "the setting ");
        status = sheet_blame(sheet, row, STATUS_INVALID, error);
    }
    buffer_free(&pair.value);
    return status;
}

/* Spreadsheets keep 15 digits, so a third is written as a ratio. */
static void format_ratio(double ratio, Buffer *text) {
    char digits[32];
    snprintf(digits, sizeof digits, "%.15g", ratio);
    if (strtod(digits, NULL) == ratio) {
        buffer_printf(text, "%s", digits);
        return;
    }
    for (int whole = 2; whole <= MAX_DENOMINATOR; whole++) {
        const double part = round(ratio * whole);
        if (part / whole == ratio) {
            snprintf(digits, sizeof digits, "%d:%d", (int)part, whole);
            sheet_append_text(text, digits);
            return;
        }
    }
    snprintf(digits, sizeof digits, "%.17g", ratio);
    sheet_append_text(text, digits);
}

static void format_word(Setting setting, const char *value, Buffer *text) {
    buffer_printf(text, "%s,", SETTING_NAMES[setting]);
    sheet_append_text(text, value);
    buffer_append(text, "\n", 1);
}

void settings_format(const LayoutFile *file, Buffer *text) {
    const Scenario *scenario = &file->scenario;
    buffer_printf(text, "%s,upbs-%d\n", SETTING_NAMES[SETTING_FORMAT], FORMAT_VERSION);
    if (file->name.length > 0) {
        format_word(SETTING_NAME, file->name.data, text);
    }
    format_word(SETTING_MOVES, MOVE_RULE_CHOICES.names[scenario->rules.moves], text);
    buffer_printf(text, "%s,", SETTING_NAMES[SETTING_COST_RATIO]);
    format_ratio(scenario->cost_ratio, text);
    buffer_append(text, "\n", 1);
    if (scenario->rules.parallel) {
        format_word(SETTING_PARALLEL, "yes", text);
    }
    if (scenario->rules.after != AFTER_LEAVE) {
        format_word(SETTING_AFTER, AFTER_CHOICES.names[scenario->rules.after], text);
    }
    if (scenario->objective != OBJECTIVE_MAKESPAN) {
        format_word(SETTING_OBJECTIVE, OBJECTIVE_CHOICES.names[scenario->objective], text);
    }
}
