/* The keys that change how the grid is looked at. */
#include "config.h"

#include <stdlib.h>

#include "tui/export.h"
#include "tui/grid/keymaps.h"
#include "tui/grid/pictures.h"
#include "upbs/base/alloc.h"

typedef enum { OVERLAY, SOLVER, COMPARE, TRY, EXPORT, RECOMPUTE } OverlayAction;

static const Action ACTIONS[] = {
    {OVERLAY, {'v'}, "overlay", "cycle the overlays: E[RD], what if, the solver"},
    {TRY, {'t'}, "try", "try the retrieval by hand"},
    {SOLVER, {'i'}, "solver", "look inside the solver"},
    {COMPARE, {'c'}, "compare", "pin this layout to compare with, or unpin it"},
    {EXPORT, {EXPORT_KEY}, "export", "export a picture or an animation"},
    {RECOMPUTE, {'='}, NULL, "compute the figures and the plan afresh"},
};

static void toggle_pin(Workbench *bench) {
    if (bench->overlay == OVERLAY_COMPARE) {
        analysis_clear(bench->pinned);
        free(bench->pinned);
        bench->pinned = NULL;
        bench->overlay = OVERLAY_NONE;
        return;
    }
    if (!bench->pinned) {
        bench->pinned = alloc_array(1, sizeof *bench->pinned);
        bench->pinned->pool = bench->screen->jobs;
        analysis_set(bench->pinned, workbench_scenario(bench), ENGINE_AUTO);
        screen_say(bench->screen, "Pinned. Now edit, or open another layout. `c` unpins.");
    }
    bench->overlay = OVERLAY_COMPARE;
}

static OverlayId next_overlay(const Workbench *bench) {
    OverlayId next = bench->overlay + 1;
    next += next == OVERLAY_DEMAND && !layout_has_demand(workbench_layout(bench));
    next += next == OVERLAY_COMPARE && !bench->pinned;
    return next % OVERLAY_COUNT;
}

/* The solver tells of the steps to come, so a plan that has ended starts again for it. */
static void show_overlay(Workbench *bench, OverlayId overlay) {
    bench->overlay = overlay;
    if (overlay == OVERLAY_SOLVER && playback_at_end(&bench->playback)) {
        playback_go(&bench->playback, 0, bench->now);
    }
}

static void handle(void *target, int id) {
    Workbench *bench = target;
    switch ((OverlayAction)id) {
    case OVERLAY:
        show_overlay(bench, next_overlay(bench));
        break;
    case SOLVER:
        show_overlay(bench, bench->overlay == OVERLAY_SOLVER ? OVERLAY_NONE : OVERLAY_SOLVER);
        break;
    case COMPARE:
        toggle_pin(bench);
        break;
    case TRY:
        hand_start(bench);
        break;
    case EXPORT:
        pictures_ask(bench);
        break;
    case RECOMPUTE:
        workbench_recompute(bench);
        break;
    }
}

const Keymap OVERLAY_KEYS = {"Looking closer", ACTIONS, COUNT_OF(ACTIONS), handle};
