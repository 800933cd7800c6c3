/* The Grid view: a workbench on the open document, and the challenges. */
#include "config.h"

#include "tui/grid/grid_view.h"

#include <stdio.h>
#include <stdlib.h>

#include "tui/dialog/prompt.h"
#include "tui/files.h"
#include "tui/grid/keymaps.h"
#include "tui/grid/overlay.h"
#include "upbs/app/challenge.h"
#include "upbs/base/alloc.h"

typedef struct {
    Workbench bench;
    int challenge; /* the last one started */
} GridView;

static GridView *show(Screen *screen) {
    GridView *view = screen_show(screen, VIEW_GRID);
    workbench_update(&view->bench, clock_seconds());
    return view;
}

Status grid_view_open_plan(Screen *screen, const char *path, Error *error) {
    return play_open_file(&show(screen)->bench, path, error);
}

void grid_view_start_challenge(Screen *screen, int number) {
    Scenario scenario;
    challenge_make(number, &scenario);
    char name[32];
    snprintf(name, sizeof name, "challenge-%d", number);
    document_start(screen->document, &scenario, name);
    GridView *view = show(screen);
    view->challenge = number;
    hand_start(&view->bench);
}

static Status accept_number(Screen *screen, void *context, const char *text, Error *error) {
    (void)context;
    int number = 0;
    const Status status = parse_int(text, 1, LAST_CHALLENGE, &number, error);
    if (status == STATUS_OK) {
        grid_view_start_challenge(screen, number);
    }
    return status;
}

static void ask_number(Screen *screen) {
    char next[16];
    snprintf(next, sizeof next, "%d", show(screen)->challenge % LAST_CHALLENGE + 1);
    prompt_open(screen, (Prompt){.title = "Challenge",
                                 .text = "A number gives everyone the same puzzle. The grids "
                                         "grow from 1 to 10, and again from 11 to 20.",
                                 .offer = next,
                                 .accept = accept_number});
}

static void choose_challenge(void *target, int id) {
    (void)id;
    static const Errand next = {ask_number};
    files_guard(target, &next);
}

static const Action CHALLENGE_ACTIONS[] = {
    {0, {'C'}, "challenge", "take a numbered challenge"},
};

static const Keymap CHALLENGE_KEYS = {"Challenges", CHALLENGE_ACTIONS, COUNT_OF(CHALLENGE_ACTIONS),
                                      choose_challenge};

static void *open_view(Screen *screen) {
    GridView *view = alloc_array(1, sizeof *view);
    workbench_open(&view->bench, screen, screen->document);
    return view;
}

static void close_view(void *state) {
    workbench_close(&((GridView *)state)->bench);
    free(state);
}

static double update(void *state, double now) {
    return workbench_update(&((GridView *)state)->bench, now);
}

static void draw(void *state, Canvas *canvas, Rect area) {
    overlay_draw(&((GridView *)state)->bench, canvas, area);
}

static void keys(void *state, LiveKeys *live) {
    GridView *view = state;
    workbench_keys(&view->bench, live);
    keys_add(live, &CHALLENGE_KEYS, view->bench.screen);
}

static void point(void *state, Event event) {
    workbench_point(&((GridView *)state)->bench, event);
}

const View GRID_VIEW = {
    .name = "Grid",
    .keymaps = {&CURSOR_KEYS, &ZOOM_KEYS, &EDIT_KEYS, &PLAY_KEYS, &STUDY_KEYS, &CHALLENGE_KEYS,
                &HAND_KEYS},
    .open = open_view,
    .close = close_view,
    .update = update,
    .draw = draw,
    .keys = keys,
    .point = point,
};
