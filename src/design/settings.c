#include "config.h"

#include "upbs/design/settings.h"

#include "upbs/design/design.h"

static const char *const METHOD_MEANINGS[] = {
    [DESIGN_GREEDY] = "the paper's: a cell at a time",
    [DESIGN_EXACT] = "proved; seconds up to 6x6",
    [DESIGN_SEARCH] = "any size; up to a minute",
};

static const char *with_one_escort(const void *record) {
    return ((const DesignRequest *)record)->escort_count > 1 ? NULL : "there is only one escort";
}

static const Setting ROWS[] = {
    {"method", "Design method", 'M', &SETTING_CHOICE, SETTING_FIELD(DesignRequest, method),
     .choices = &DESIGN_METHOD_CHOICES, .meanings = METHOD_MEANINGS,
     .help = "the paper's, proved, or local search for up to 60 s (default: exact up to 6x6)"},
    {"escort-count", "Escorts", 'e', &SETTING_INT, SETTING_FIELD(DesignRequest, escort_count),
     .low = 1, .high = MAX_CELLS, .placeholder = "K", .initial = "1",
     .help = "how many escorts the grid will have; more than one suits only small grids"},
    {"safe-when-full", "Safe when full", 'E', &SETTING_SWITCH,
     SETTING_FIELD(DesignRequest, safe_when_full), .no_effect = with_one_escort,
     .help = "with several escorts, allow only layouts that also work with one"},
};

const SettingTable DESIGN_SETTINGS = {ROWS, COUNT_OF(ROWS), sizeof(DesignRequest)};
