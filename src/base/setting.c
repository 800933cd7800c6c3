#include "config.h"

#include "upbs/base/setting.h"

#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>

enum { MAX_DENOMINATOR = 1000 };

static Status read_int(const Setting *setting, const char *text, void *record, Error *error) {
    return parse_int(text, (int)setting->low, (int)setting->high, setting_field(setting, record),
                     error);
}

static void write_int(const Setting *setting, const void *record, Buffer *text) {
    buffer_printf(text, "%d", *(const int *)setting_value(setting, record));
}

static Status read_number(const Setting *setting, const char *text, void *record, Error *error) {
    return parse_number(text, setting->low, setting->high, setting_field(setting, record), error);
}

static void write_number(const Setting *setting, const void *record, Buffer *text) {
    buffer_printf(text, "%.15g", *(const double *)setting_value(setting, record));
}

static Status read_ratio(const Setting *setting, const char *text, void *record, Error *error) {
    return parse_ratio(text, setting_field(setting, record), error);
}

/* Spreadsheets keep 15 digits, so a third is written as a ratio. */
static void write_ratio(const Setting *setting, const void *record, Buffer *text) {
    const double ratio = *(const double *)setting_value(setting, record);
    char digits[32];
    snprintf(digits, sizeof digits, "%.15g", ratio);
    if (strtod(digits, NULL) == ratio) {
        buffer_printf(text, "%s", digits);
        return;
    }
    for (int whole = 2; whole <= MAX_DENOMINATOR; whole++) {
        const double part = round(ratio * whole);
        if (part / whole == ratio) {
            buffer_printf(text, "%d:%d", (int)part, whole);
            return;
        }
    }
    buffer_printf(text, "%.17g", ratio);
}

/* An enum may take one byte or an int's room. */
static void set_choice(const Setting *setting, void *record, int choice) {
    const unsigned char byte = (unsigned char)choice;
    memcpy(setting_field(setting, record), setting->size == 1 ? (const void *)&byte : &choice,
           setting->size);
}

int setting_choice(const Setting *setting, const void *record) {
    const unsigned char *field = setting_value(setting, record);
    int choice = *field;
    if (setting->size == sizeof choice) {
        memcpy(&choice, field, sizeof choice);
    }
    return choice;
}

static Status read_choice(const Setting *setting, const char *text, void *record, Error *error) {
    int choice = setting_choice(setting, record);
    const Status status = parse_choice(text, *setting->choices, &choice, error);
    set_choice(setting, record, choice);
    return status;
}

static void write_choice(const Setting *setting, const void *record, Buffer *text) {
    buffer_printf(text, "%s", setting->choices->names[setting_choice(setting, record)]);
}

static Status read_switch(const Setting *setting, const char *text, void *record, Error *error) {
    return parse_yes_no(text, setting_field(setting, record), error);
}

static void write_switch(const Setting *setting, const void *record, Buffer *text) {
    buffer_printf(text, "%s", setting_choice(setting, record) ? "yes" : "no");
}

static Status read_text(const Setting *setting, const char *text, void *record, Error *error) {
    if (strlen(text) >= setting->size) {
        return error_set(error, STATUS_INVALID, "'%.40s' is too long; shorten it", text);
    }
    for (const char *at = text; *at; at++) {
        if ((unsigned char)*at < ' ' || *at == '\x7F') {
            return error_set(error, STATUS_INVALID, "the text holds a control character; drop it");
        }
    }
    memset(setting_field(setting, record), 0, setting->size);
    memcpy(setting_field(setting, record), text, strlen(text) + 1);
    return STATUS_OK;
}

static void write_text(const Setting *setting, const void *record, Buffer *text) {
    buffer_printf(text, "%s", (const char *)setting_value(setting, record));
}

const SettingType SETTING_INT = {"N", read_int, write_int};
const SettingType SETTING_NUMBER = {"X", read_number, write_number};
const SettingType SETTING_RATIO = {"R", read_ratio, write_ratio};
const SettingType SETTING_CHOICE = {NULL, read_choice, write_choice};
const SettingType SETTING_SWITCH = {NULL, read_switch, write_switch};
const SettingType SETTING_TEXT = {"TEXT", read_text, write_text};

Status setting_parse(const Setting *setting, const char *text, void *record, Error *error) {
    if (setting->unset &&
        (!*text || strcmp(text, "0") == 0 || strcasecmp(text, setting->unset) == 0)) {
        memset(setting_field(setting, record), 0, setting->size);
        return STATUS_OK;
    }
    const size_t length = strlen(text);
    const size_t unit = setting->unit ? strlen(setting->unit) : 0;
    char bare[64];
    if (unit > 0 && length > unit && length < sizeof bare &&
        strcasecmp(text + length - unit, setting->unit) == 0) {
        snprintf(bare, sizeof bare, "%.*s", (int)(length - unit), text);
        if (setting->type->parse(setting, bare, record, NULL) == STATUS_OK) {
            return STATUS_OK;
        }
    }
    return setting->type->parse(setting, text, record, error);
}

void setting_format(const Setting *setting, const void *record, Buffer *text) {
    if (setting->unset && setting_is_zero(setting, record)) {
        buffer_printf(text, "%s", setting->unset);
    } else {
        setting->type->format(setting, record, text);
    }
}

void setting_placeholder(const Setting *setting, Buffer *text) {
    for (int i = 0; setting->choices && i < setting->choices->count; i++) {
        buffer_printf(text, "%s%s", i > 0 ? "|" : "", setting->choices->names[i]);
    }
    const char *word = setting->placeholder ? setting->placeholder : setting->type->placeholder;
    buffer_printf(text, "%s", word ? word : "");
}

bool setting_is_zero(const Setting *setting, const void *record) {
    const char *field = setting_value(setting, record);
    return field[0] == 0 && memcmp(field, field + 1, setting->size - 1) == 0;
}

bool setting_cycle(const Setting *setting, void *record) {
    if (setting->type != &SETTING_CHOICE && setting->type != &SETTING_SWITCH) {
        return false;
    }
    const int count = setting->choices ? setting->choices->count : 2;
    set_choice(setting, record, (setting_choice(setting, record) + 1) % count);
    return true;
}

const Setting *settings_find(const SettingTable *table, const char *name) {
    for (int i = 0; i < table->count; i++) {
        if (parse_same_word(name, table->rows[i].name)) {
            return &table->rows[i];
        }
    }
    return NULL;
}

void settings_reset(const SettingTable *table, void *record) {
    for (int i = 0; i < table->count; i++) {
        const Setting *setting = &table->rows[i];
        memset(setting_field(setting, record), 0, setting->size);
        if (setting->initial) {
            setting_parse(setting, setting->initial, record, NULL);
        }
    }
}

bool settings_equal(const SettingTable *table, const void *a, const void *b) {
    for (int i = 0; i < table->count; i++) {
        const Setting *setting = &table->rows[i];
        if (memcmp(setting_value(setting, a), setting_value(setting, b), setting->size) != 0) {
            return false;
        }
    }
    return true;
}
