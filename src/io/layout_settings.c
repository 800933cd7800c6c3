#include "config.h"

#include "io/layout_settings.h"

#include <ctype.h>
#include <limits.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>

#include "upbs/model/floor_settings.h"

enum { FORMAT_VERSION = 2, MAX_KEY = 24, MAX_SETTINGS = 64 };

/* A file's settings are numbered: its own two, and then the rows of FLOOR_SETTINGS. */
enum { OWN_FORMAT, OWN_NAME, OWN_COUNT };

typedef struct {
    char text[MAX_KEY + 1];
} SettingName;

static int setting_count(void) {
    return OWN_COUNT + FLOOR_SETTINGS.count;
}

static const Setting *floor_setting(int index) {
    return index < OWN_COUNT ? NULL : &FLOOR_SETTINGS.rows[index - OWN_COUNT];
}

static SettingName name_of(int index) {
    static const char *const own[OWN_COUNT] = {"format", "name"};
    SettingName name;
    snprintf(name.text, sizeof name.text, "%s",
             index < OWN_COUNT ? own[index] : floor_setting(index)->name);
    for (char *dash = name.text; (dash = strchr(dash, '-')) != NULL;) {
        *dash = '_';
    }
    return name;
}

/* -1 for no setting. */
static int setting_named(const char *key) {
    const Setting *setting = settings_find(&FLOOR_SETTINGS, key);
    return setting                          ? OWN_COUNT + (int)(setting - FLOOR_SETTINGS.rows)
           : parse_same_word(key, "format") ? OWN_FORMAT
           : parse_same_word(key, "name")   ? OWN_NAME
                                            : -1;
}

bool settings_is_name(const char *field) {
    return setting_named(field) >= 0;
}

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
    const char *words = in_fields ? first : text;
    if (words[key_length] == ' ' || in_fields) {
        char two[MAX_KEY + 1];
        const size_t one = strcspn(words, " ");
        snprintf(two, sizeof two, "%.*s",
                 (int)(words[one] ? one + 1 + strcspn(words + one + 1, separators) : 0), words);
        key_length = settings_is_name(two) ? strlen(two) : key_length;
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

static Status check_format(const char *value, int *format, Error *error) {
    int version = 0;
    if (strncasecmp(value, "upbs-", 5) != 0 ||
        parse_int(value + 5, 1, INT_MAX, &version, NULL) != STATUS_OK) {
        return error_set(error, STATUS_INVALID,
                         "'%.40s' is unknown; this upbs reads upbs-1 to upbs-%d", value,
                         FORMAT_VERSION);
    }
    if (version > FORMAT_VERSION) {
        return error_set(error, STATUS_INVALID,
                         "'%.40s' is newer than upbs-%d, which this upbs reads; update upbs", value,
                         FORMAT_VERSION);
    }
    *format = version;
    return STATUS_OK;
}

static Status apply(int index, const char *value, LayoutFile *file, Error *error) {
    if (index == OWN_FORMAT) {
        return check_format(value, &file->format, error);
    }
    if (index == OWN_NAME) {
        buffer_printf(&file->name, "%s", value);
        return STATUS_OK;
    }
    return setting_parse(floor_setting(index), value, &file->scenario, error);
}

/* The setting that a row gives, or -1. "After the redesign" is a title. */
static int setting_of(const Sheet *sheet, const Pair *pair) {
    const int index = setting_named(pair->key);
    const char *value = buffer_text(&pair->value);
    if (index < 0 || !pair->prose || !strchr(value, ' ')) {
        return index;
    }
    const bool spaced_name = index == OWN_NAME && sheet->delimiter == ' ';
    return spaced_name || strchr(name_of(index).text, '_') || isdigit((unsigned char)*value) ? index
                                                                                             : -1;
}

/* Reads the settings from `low` up to `high`. */
static Status read_some(const Sheet *sheet, int low, int high, LayoutFile *file, bool *is_setting,
                        Error *error) {
    int lines[MAX_SETTINGS] = {0};
    Status status = STATUS_OK;
    for (int row = 0; row < sheet->row_count && status == STATUS_OK; row++) {
        Pair pair = split_row(sheet, row);
        const int index = setting_of(sheet, &pair);
        if (index >= low && index < high) {
            const char *value = sheet_unguard(buffer_text(&pair.value));
            if (lines[index] > 0) {
                status = sheet_refuse(sheet, row, error, "%s is also set on line %d; keep one",
                                      name_of(index).text, lines[index]);
            } else if (apply(index, value, file, error) != STATUS_OK) {
                error_prefix(error, STATUS_INVALID, "%s: ", name_of(index).text);
                status = sheet_blame(sheet, row, STATUS_INVALID, error);
            }
            lines[index] = sheet->rows[row].line;
            is_setting[row] = true;
        }
        buffer_free(&pair.value);
    }
    return status;
}

Status settings_read(const Sheet *sheet, LayoutFile *file, bool *is_setting, Error *error) {
    /* The format goes first: a newer one explains whatever else looks wrong. */
    const Status status = read_some(sheet, OWN_FORMAT, OWN_NAME, file, is_setting, error);
    return status == STATUS_OK
               ? read_some(sheet, OWN_NAME, setting_count(), file, is_setting, error)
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
    for (int setting = 0; setting < setting_count(); setting++) {
        const SettingName name = name_of(setting);
        if (typing_distance(key, name.text) <= (strlen(name.text) > 5 ? 2 : 1)) {
            return setting;
        }
    }
    return -1;
}

/* The setting that `value` can only be meant for, or -1. */
static int setting_taking(const char *value) {
    double ratio = 0;
    if (strpbrk(value, ".,:/%") && parse_ratio(value, &ratio, NULL) == STATUS_OK) {
        return setting_named("cost_ratio");
    }
    if (strncasecmp(value, "upbs-", 5) == 0) {
        return OWN_FORMAT;
    }
    for (int index = OWN_COUNT; index < setting_count(); index++) {
        const Choices *choices = floor_setting(index)->choices;
        if (choices && sheet_find_word(value, *choices) >= 0) {
            return index;
        }
    }
    return -1;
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
                              name_of(meant).text);
    } else if (two_fields && one_word && !strchr(pair.key, ' ')) {
        Buffer names = {0};
        for (int i = 0; i < setting_count(); i++) {
            buffer_printf(&names, "%s%s",
                          i == 0                    ? ""
                          : i + 1 < setting_count() ? ", "
                                                    : " or ",
                          name_of(i).text);
        }
        status = sheet_refuse(sheet, row, error, "the setting '%s' is unknown; use %s", pair.key,
                              names.data);
        buffer_free(&names);
    }
    buffer_free(&pair.value);
    return status;
}

/* A number that a spreadsheet would keep as it is goes bare, and all else as text. */
static void format_row(int index, const char *value, Buffer *text) {
    const Setting *setting = floor_setting(index);
    buffer_printf(text, "%s,", name_of(index).text);
    char kept[32];
    snprintf(kept, sizeof kept, "%.15g", strtod(value, NULL));
    if (setting && setting->type != &SETTING_TEXT && strcmp(kept, value) == 0) {
        buffer_printf(text, "%s", value);
    } else {
        sheet_append_text(text, value);
    }
    buffer_append(text, "\n", 1);
}

/* A default that is spelled out is always saved, to show people where to change it. */
static bool is_saved(const Setting *setting, const Scenario *scenario) {
    return setting->initial || !setting_is_zero(setting, scenario);
}

/* The oldest format that holds all of it, so that older programs open what they can. */
static int format_needed(const Scenario *scenario) {
    const Layout *layout = &scenario->layout;
    int version = layout_count_inputs(layout) > 0 || layout_has_demand(layout) ? 2 : 1;
    for (int i = 0; i < FLOOR_SETTINGS.count; i++) {
        const Setting *setting = &FLOOR_SETTINGS.rows[i];
        version = is_saved(setting, scenario) ? max_int(version, setting->since) : version;
    }
    return scenario->objective > OBJECTIVE_MOVES ? 2 : version;
}

void settings_format(const LayoutFile *file, Buffer *text) {
    const Scenario *scenario = &file->scenario;
    buffer_printf(text, "%s,upbs-%d\n", name_of(OWN_FORMAT).text, format_needed(scenario));
    if (file->name.length > 0) {
        format_row(OWN_NAME, file->name.data, text);
    }
    Buffer value = {0};
    for (int index = OWN_COUNT; index < setting_count(); index++) {
        if (is_saved(floor_setting(index), scenario)) {
            buffer_clear(&value);
            setting_format(floor_setting(index), scenario, &value);
            format_row(index, buffer_text(&value), text);
        }
    }
    buffer_free(&value);
}
