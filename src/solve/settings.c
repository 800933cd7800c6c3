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

const SettingTable ENGINE_SETTINGS = {ENGINE_ROWS, COUNT_OF(ENGINE_ROWS), sizeof(Engine)};
const SettingTable EVALUATION_SETTINGS = {EVALUATION_ROWS, COUNT_OF(EVALUATION_ROWS),
                                          sizeof(EvaluateOptions)};
