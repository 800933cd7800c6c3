#include "config.h"

#include "upbs/solve/settings.h"

#include "upbs/solve/evaluator.h"

static const Setting ENGINE_ROWS[] = {
    {"engine", "Engine", 'e', &SETTING_CHOICE, .size = sizeof(Engine), .choices = &ENGINE_CHOICES,
     .initial = "auto",
     .help = "lp: one escort and one load; search: any case; teg: the time-expanded MIP; me: the "
             "MIP for a fixed path"},
};

static const Setting EVALUATION_ROWS[] = {
    {"escort-count", "Escorts", 'k', &SETTING_INT, SETTING_FIELD(EvaluateOptions, escort_count),
     .low = 1, .high = MAX_CELLS, .placeholder = "K", .initial = "1",
     .help = "average over every set of this many escorts, or a sample of them"},
};

static const char *const ESCORTS_AT_MEANINGS[] = {
    [ESCORTS_ANYWHERE] = "the figures are means over every place for the escorts",
    [ESCORTS_MARKED] = "every retrieval starts with the escorts where they are marked",
};

static const Setting ESCORTS_AT_ROWS[] = {
    {"escorts-at", "Escorts start at", 'k', &SETTING_CHOICE, .size = sizeof(EscortsAt),
     .choices = &ESCORTS_AT_CHOICES, .meanings = ESCORTS_AT_MEANINGS, .initial = "any",
     .help = "where the escorts stand when a load is requested: on any cells, or as marked"},
};

const SettingTable ESCORTS_AT_SETTINGS = {ESCORTS_AT_ROWS, COUNT_OF(ESCORTS_AT_ROWS),
                                          sizeof(EscortsAt)};
const SettingTable ENGINE_SETTINGS = {ENGINE_ROWS, COUNT_OF(ENGINE_ROWS), sizeof(Engine)};
const SettingTable EVALUATION_SETTINGS = {EVALUATION_ROWS, COUNT_OF(EVALUATION_ROWS),
                                          sizeof(EvaluateOptions)};
