/* The Design view: the trade-off between cost and speed, and the places for the output. */
#include "config.h"

#include <math.h>
#include <stdlib.h>

#include "tui/design/curves.h"
#include "tui/design/operation.h"
#include "tui/design/places.h"
#include "tui/design/preview.h"
#include "tui/design/settings.h"
#include "tui/draw/panel.h"
#include "tui/export.h"
#include "upbs/base/alloc.h"

enum {
    PAGE = 10,
    GUTTER = 2,
    SIDE_WIDTH = 35,
    NARROW_SIDE_WIDTH = 28,
    FULL_WIDTH = 78,
    FULL_HEIGHT = 19,
    AIRY_HEIGHT = 26
};

typedef enum {
    GO_LEFT,
    GO_RIGHT,
    GO_PAGE_LEFT,
    GO_PAGE_RIGHT,
    GO_FIRST,
    GO_LAST,
    TAKE,
    EXPORT,
    NEXT_CURVE,
    PREVIOUS_CURVE,
    SWITCH_AXIS,
} DesignAction;

static const Action ACTIONS[] = {
    {GO_LEFT, {PRESS_LEFT, 'h', 'p'}, "move", "select the layout or place before"},
    {GO_RIGHT, {PRESS_RIGHT, 'l', 'n'}, "move", "select the next layout or place"},
    {GO_PAGE_LEFT, {PRESS_PAGE_UP}, NULL, "go ten back"},
    {GO_PAGE_RIGHT, {PRESS_PAGE_DOWN}, NULL, "go ten on"},
    {GO_FIRST, {PRESS_HOME, 'g'}, NULL, "go to the first"},
    {GO_LAST, {PRESS_END, 'G'}, NULL, "go to the last"},
    {TAKE, {PRESS_ENTER}, "take", "take the selected layout to the Grid view"},
    {EXPORT, {EXPORT_KEY}, "export", "export the curves, or the map of outputs"},
};

static const Action CURVE_ACTIONS[] = {
    {NEXT_CURVE, {PRESS_UP, 'k'}, "curve", "select the next curve"},
    {PREVIOUS_CURVE, {PRESS_DOWN, 'j'}, "curve", "select the curve before"},
    {SWITCH_AXIS, {'c'}, "cost", "plot against cost or against the count of cells"},
};

static const Action PLACE_ACTIONS[] = {
    {GO_LEFT, {PRESS_UP, 'k'}, NULL, "select the place above in the ranking"},
    {GO_RIGHT, {PRESS_DOWN, 'j'}, NULL, "select the place below"},
};

static bool has_results(const Designer *designer) {
    return designer->shows_places ? designer->places.count > 0 : designer->design.best.rows != NULL;
}

static void move(Designer *designer, int steps) {
    (designer->shows_places ? places_move : curves_move)(designer, steps);
}

static void take(Designer *designer) {
    Screen *screen = designer->screen;
    Scenario edited = *screen_scenario(screen);
    designer_selection(designer, &edited.layout);
    if (!designer->shows_places) {
        designer->taken = edited.layout;
    }
    designer->shows_places = false;
    const bool changed = document_edit(screen->document, &edited);
    screen_show(screen, VIEW_GRID);
    screen_say(screen, changed ? "Took the layout from the Design view; `u` undoes it"
                               : "The grid has that layout already");
}

static void handle(void *target, int id) {
    static const int steps[] = {
        [GO_LEFT] = -1,         [GO_RIGHT] = 1,          [GO_PAGE_LEFT] = -PAGE,
        [GO_PAGE_RIGHT] = PAGE, [GO_FIRST] = -MAX_CELLS, [GO_LAST] = MAX_CELLS};
    Designer *designer = target;
    if (id == SWITCH_AXIS) {
        designer->against_cost = !designer->against_cost;
    } else if (!has_results(designer)) {
        screen_warn(designer->screen, "There is no layout to choose yet");
    } else if (id == TAKE) {
        take(designer);
    } else if (id == EXPORT) {
        (designer->shows_places ? places_export : curves_export)(designer);
    } else if (id == NEXT_CURVE || id == PREVIOUS_CURVE) {
        curves_switch(designer, id == NEXT_CURVE ? 1 : -1);
    } else {
        move(designer, steps[id]);
    }
}

static const Keymap DESIGN_KEYS = {"Design", ACTIONS, COUNT_OF(ACTIONS), handle};
static const Keymap CURVE_KEYS = {"Design curves", CURVE_ACTIONS, COUNT_OF(CURVE_ACTIONS), handle};
static const Keymap PLACE_KEYS = {"Design outputs", PLACE_ACTIONS, COUNT_OF(PLACE_ACTIONS), handle};

static void describe_one_escort_answer(const Design *design, Buffer *words) {
    const Frontier *carried = &design->one_escort;
    const OneEscortAnswer *answer = &design->one_escort_answer;
    if (answer->count == 0) {
        return;
    }
    buffer_printf(words, ". Made for one escort, %d cells promise %+.0f%% and ", answer->count,
                  answer->promised_pct);
    if (frontier_has(carried, answer->count)) {
        buffer_printf(words, "give %+.0f%%",
                      frontier_increase_pct(carried, carried->rows[answer->count].total));
    } else {
        buffer_printf(words, "do not keep up");
    }
}

/* One line on how far the search has come, or on the standing question. */
static Role describe_curves(const Designer *designer, Buffer *words) {
    const Frontier *best = &designer->design.best;
    const Question *question = &designer->request.question;
    const bool running = designer->designing.job != NULL;
    Answer answer;
    Error error;
    if (question->kind != QUESTION_NONE &&
        design_answer(&designer->design, question, &answer, &error) != STATUS_OK) {
        if (running && !answer.proved) {
            error_set(&error, STATUS_NO, "looking for a layout %s",
                      question_limit_text(question).text);
        }
        capitalize(error.text);
        buffer_printf(words, "%s", error.text);
        return running && !answer.proved ? ROLE_LABEL : ROLE_BAD;
    }
    if (question->kind != QUESTION_NONE) {
        buffer_printf(words, "%s: %d cell%s, %s%s", question_text(question).text, answer.count,
                      plural(answer.count),
                      answer.proved ? "proved with "
                      : running     ? "the best so far"
                                    : "the best found",
                      answer.proved ? frontier_fixed_text(best).text : "");
        if (!answer.proved && designer->design.ended != STATUS_OK) {
            buffer_printf(words, designer->design.ended == STATUS_LIMIT ? " in the time"
                                                                        : " before the stop");
        }
        describe_one_escort_answer(&designer->design, words);
        return answer.proved ? ROLE_GOOD : ROLE_PLAIN;
    }
    if (frontier_is_complete(best) && best->settled >= best->last) {
        buffer_printf(words, "All proved optimal; no more than %d cell%s are feasible with %s",
                      best->last, plural(best->last), frontier_fixed_text(best).text);
        return ROLE_GOOD;
    }
    buffer_printf(words, "%s: layouts up to %d cell%s",
                  running                                      ? "Best so far"
                  : designer->design.ended == STATUS_CANCELLED ? "Stopped"
                                                               : "Done",
                  best->last, plural(best->last));
    if (best->basis.estimated) {
        buffer_printf(words, "; estimated, so better ones may exist");
    } else {
        buffer_printf(words, ", proved best up to %d with %s", best->settled,
                      frontier_fixed_text(best).text);
    }
    return ROLE_LABEL;
}

static void draw_summary(const Designer *designer, Canvas *canvas, Rect *area) {
    Buffer words = {0};
    Role role = ROLE_LABEL;
    if (!designer->shows_places) {
        role = describe_curves(designer, &words);
    } else {
        buffer_printf(&words, "%s, for each place of the %s",
                      question_text(&designer->request.question).text,
                      place_kind_name(designer->places.kind));
        const FixedText fixed = ranking_fixed_text(&designer->places);
        buffer_printf(&words, "%s%s", *fixed.text ? ", with " : "", fixed.text);
        const bool estimated = design_is_estimated(&designer->request);
        if (estimated && designer->request.question.kind != QUESTION_NONE) {
            buffer_printf(&words, "; only the best %d are designed for", RANKING_SHORTLIST);
        } else if (designer->places.untried > 0) {
            buffer_printf(&words, "; %d not settled", designer->places.untried);
        }
    }
    const int height = min_int(panel_measure(canvas, area->width, buffer_text(&words)), 2);
    Panel panel = panel_begin(canvas, rect_cut_bottom(area, height));
    panel_text(&panel, role, "%s", buffer_text(&words));
    buffer_free(&words);
}

static void draw_no_results(const Designer *designer, Canvas *canvas, Rect area) {
    const DesignJob *work = designer->shows_places ? &designer->ranking : &designer->designing;
    Panel panel = panel_begin(canvas, rect_inset(area, 2, 2));
    if (work->status == STATUS_OK) {
        panel_text(&panel, ROLE_LABEL, "Working…");
        return;
    }
    panel_text(&panel, ROLE_BAD, "%s.", work->error.text);
    panel_line(&panel);
    panel_text(&panel, ROLE_PLAIN, "%s",
               work->status == STATUS_CANCELLED || work->status == STATUS_LIMIT
                   ? "Press `r` to start again."
                   : "Press `1` to edit the layout in the Grid view, or change what is asked.");
}

static int side_width(const Designer *designer, Rect area) {
    if (area.width < FULL_WIDTH) {
        return NARROW_SIDE_WIDTH;
    }
    if (designer->shows_places) { /* the list gives way to a map that needs the room */
        return area.width - SIDE_WIDTH < 3 * designer->request.scenario.layout.cols + 8
                   ? NARROW_SIDE_WIDTH
                   : SIDE_WIDTH;
    }
    return max_int(SIDE_WIDTH, area.width * 2 / 5);
}

static void draw(void *state, Canvas *canvas, Rect area) {
    Designer *designer = state;
    const bool has_settings = area.width >= FULL_WIDTH && area.height >= FULL_HEIGHT;
    const int spacing = area.height >= AIRY_HEIGHT;
    const int width = side_width(designer, area);
    area = rect_inset(area, 1, 0);
    rect_cut_top(&area, spacing);
    if (has_results(designer)) {
        draw_summary(designer, canvas, &area);
    } else {
        rect_cut_bottom(&area, 1);
    }
    rect_cut_bottom(&area, spacing);
    const Rect side = rect_cut_right(&area, width);
    rect_cut_right(&area, GUTTER);
    if (has_settings) {
        settings_draw(designer, canvas, rect_cut_bottom(&area, SETTINGS_HEIGHT));
        rect_cut_bottom(&area, spacing);
    }
    if (!has_results(designer)) {
        area.width += GUTTER + side.width;
        draw_no_results(designer, canvas, area);
    } else if (designer->shows_places) {
        places_draw_map(designer, canvas, area);
        places_draw_list(designer, canvas, side);
    } else {
        curves_draw(designer, canvas, area);
        preview_draw(designer, canvas, side);
    }
}

static void point(void *state, Event event) {
    Designer *designer = state;
    if (!has_results(designer)) {
        return;
    }
    if (event.kind == EVENT_CLICK || event.kind == EVENT_DRAG) {
        (designer->shows_places ? places_click : curves_click)(designer, event.x, event.y);
    } else if (event.kind == EVENT_WHEEL_UP || event.kind == EVENT_WHEEL_DOWN) {
        move(designer, event.kind == EVENT_WHEEL_UP ? -1 : 1);
    }
}

static void *open_view(Screen *screen) {
    Designer *designer = alloc_array(1, sizeof *designer);
    designer->screen = screen;
    design_request_init(&designer->request, screen_scenario(screen), DESIGN_EXACT);
    designer->request.frees_given = true;
    designer->follows_answer = true;
    return designer;
}

static void close_view(void *state) {
    Designer *designer = state;
    designer_reset(designer);
    order_source_close(&designer->orders);
    free(designer);
}

static double update(void *state, double now) {
    (void)now;
    designer_update(state);
    return INFINITY;
}

static void keys(void *state, LiveKeys *live) {
    Designer *designer = state;
    keys_add(live, &DESIGN_KEYS, state);
    keys_add(live, designer->shows_places ? &PLACE_KEYS : &CURVE_KEYS, state);
    keys_add(live, &DESIGN_QUESTION_KEYS, state);
    keys_add(live, &DESIGN_SEARCH_KEYS, state);
    if (designer->request.measure == MEASURE_LEAD_TIME) {
        keys_add(live, &DESIGN_OPERATION_KEYS, state);
    }
    if (!designer->shows_places) {
        keys_add(live, &PLOT_KEYS, &designer->plot_frame);
    }
}

const View DESIGN_VIEW = {
    .name = "Design",
    .keymaps = {&DESIGN_KEYS, &CURVE_KEYS, &PLACE_KEYS, &DESIGN_QUESTION_KEYS, &DESIGN_SEARCH_KEYS,
                &DESIGN_OPERATION_KEYS, &PLOT_KEYS},
    .settings_key = '+',
    .open = open_view,
    .close = close_view,
    .update = update,
    .draw = draw,
    .keys = keys,
    .point = point,
};
