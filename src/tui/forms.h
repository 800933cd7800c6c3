/* Every setting that the screen can change, by the view that owns it. */
#ifndef UPBS_TUI_FORMS_H
#define UPBS_TUI_FORMS_H

#include "tui/dialog/form.h"

/* Each list ends with NULL. A form's target is its view's state, as screen_show gives it. */
extern const Form *const GRID_FORMS[];
extern const Form *const DESIGN_FORMS[];
extern const Form *const SIMULATE_FORMS[];

/* Makes an edit of the cells, unless it leaves no output: then it warns and returns false. */
bool forms_edit_cells(Screen *screen, Document *document, const Scenario *edited);

/* Makes the edit of a floor's setting, and says so if it needs another one to have an effect. */
void forms_edit_floor(Screen *screen, Document *document, const Setting *setting,
                      const Scenario *edited);

/* A menu of the open floor's rules, timing and price, for any view. */
void forms_open_floor(Screen *screen);

static inline const Form *const *forms_of(ViewId view) {
    static const Form *const none[] = {NULL};
    return view == VIEW_GRID       ? GRID_FORMS
           : view == VIEW_DESIGN   ? DESIGN_FORMS
           : view == VIEW_SIMULATE ? SIMULATE_FORMS
                                   : none;
}

#endif
