/* What users set of planning and evaluating. */
#ifndef UPBS_SOLVE_SETTINGS_H
#define UPBS_SOLVE_SETTINGS_H

#include "upbs/base/setting.h"

extern const SettingTable ENGINE_SETTINGS;     /* its record is an Engine */
extern const SettingTable EVALUATION_SETTINGS; /* its record is an EvaluateOptions */
extern const SettingTable ESCORTS_AT_SETTINGS; /* its record is an EscortsAt */

#endif
