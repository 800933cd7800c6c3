/* The settings that a layout file holds. */
#ifndef UPBS_MODEL_FLOOR_SETTINGS_H
#define UPBS_MODEL_FLOOR_SETTINGS_H

#include "upbs/base/setting.h"
#include "upbs/model/scenario.h"

/* Its record is a Scenario. */
extern const SettingTable FLOOR_SETTINGS;

#endif
