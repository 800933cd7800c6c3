/* Numbered puzzles. A number gives the same puzzle on every machine and in every version. */
#ifndef UPBS_APP_CHALLENGE_H
#define UPBS_APP_CHALLENGE_H

#include "upbs/model/scenario.h"

enum { LAST_CHALLENGE = 999999 };

/* Always has a plan. The last digit sets the level, from 1, the easiest, up to 9 and then 0. */
void challenge_make(int number, Scenario *scenario);

#endif
