/* How the engine `auto` chooses. */
#ifndef UPBS_SOLVE_CHOICE_H
#define UPBS_SOLVE_CHOICE_H

#include "upbs/model/layout.h"

/* Whether FW+LP answers within about a twentieth of a second, which feels instant. */
static inline bool choice_lp_is_instant(const Layout *layout) {
    enum { MOST_CELLS = 200 };
    return layout_cell_count(layout) <= MOST_CELLS;
}

#endif
