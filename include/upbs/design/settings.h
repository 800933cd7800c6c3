/* What users set of a search for layouts. */
#ifndef UPBS_DESIGN_SETTINGS_H
#define UPBS_DESIGN_SETTINGS_H

#include "upbs/base/setting.h"

/* Its record is a DesignRequest. */
extern const SettingTable DESIGN_SETTINGS;

#endif
