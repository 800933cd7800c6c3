#include "config.h"

#include "tui/screen_keys.h"

#include "tui/dialog/explain.h"
#include "tui/dialog/finder.h"
#include "tui/dialog/help.h"
#include "tui/files.h"

typedef enum {
    SHOW_GRID = VIEW_GRID,
    SHOW_DESIGN = VIEW_DESIGN,
    SHOW_SIMULATE = VIEW_SIMULATE,
    SHOW_LEARN = VIEW_LEARN,
    NEXT_VIEW,
    PREVIOUS_VIEW,
    SAVE,
    SAVE_AS,
    OPEN,
    NEW,
    STOP,
    FIND,
    EXPLAIN,
    HELP,
    QUIT,
} ScreenAction;

static const Action ACTIONS[] = {
    {SHOW_GRID, {'1'}, NULL, "show the Grid view"},
    {SHOW_DESIGN, {'2'}, NULL, "show the Design view"},
    {SHOW_SIMULATE, {'3'}, NULL, "show the Simulate view"},
    {SHOW_LEARN, {'4'}, NULL, "show the Learn view"},
    {NEXT_VIEW, {PRESS_TAB}, NULL, "show the next view"},
    {PREVIOUS_VIEW, {PRESS_BACK_TAB}, NULL, "show the previous view"},
    {SAVE, {'s'}, NULL, "save the layout"},
    {SAVE_AS, {'S'}, NULL, "save the layout under another name"},
    {OPEN, {'O'}, NULL, "open a file or a bundled layout"},
    {NEW, {'N'}, NULL, "start a new grid"},
    {STOP, {PRESS_ESCAPE}, NULL, "close a box, or stop the work in the background"},
    {FIND, {FINDER_KEY}, NULL, "find any action or setting by name"},
    {EXPLAIN, {EXPLAIN_KEY}, NULL, "explain the figures on the screen"},
    {HELP, {'?', PRESS_F1}, "help", "show the keys"},
    {QUIT, {'q'}, "quit", "quit"},
};

static void handle(void *target, int id) {
    Screen *screen = target;
    switch ((ScreenAction)id) {
    case NEXT_VIEW:
        screen_show(screen, (screen->shown + 1) % VIEW_COUNT);
        break;
    case PREVIOUS_VIEW:
        screen_show(screen, (screen->shown + VIEW_COUNT - 1) % VIEW_COUNT);
        break;
    case SAVE:
        files_save(screen);
        break;
    case SAVE_AS:
        files_save_as(screen);
        break;
    case OPEN:
        files_open(screen);
        break;
    case NEW:
        files_new(screen);
        break;
    case STOP:
        if (job_pool_cancel(screen->jobs)) {
            screen_say(screen, "Stopped");
        }
        break;
    case FIND:
        finder_open(screen);
        break;
    case EXPLAIN:
        explain_open(screen);
        break;
    case HELP:
        help_open(screen);
        break;
    case QUIT:
        files_quit(screen);
        break;
    default:
        screen_show(screen, (ViewId)id);
        break;
    }
}

const Keymap SCREEN_KEYS = {"Everywhere", ACTIONS, COUNT_OF(ACTIONS), handle};
