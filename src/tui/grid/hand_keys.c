/* The keys for trying a retrieval by hand. The arrows move the cursor, never a load. */
#include "config.h"

#include "tui/export.h"
#include "tui/grid/keymaps.h"
#include "tui/grid/pictures.h"

typedef enum {
    SLIDE,
    HINT,
    UNDO,
    NEXT,
    PREVIOUS,
    PLAY,
    FIRST,
    LAST,
    WRITE,
    EXPORT,
    LEAVE
} HandAction;

static const Action ACTIONS[] = {
    {SLIDE, {' '}, "slide", "slide this load, and any before it, into an escort"},
    {HINT, {'i'}, "hint", "a hint: put the cursor on the best load to slide"},
    {UNDO, {'u'}, "undo", "take back a move"},
    {NEXT, {'n', '.', PRESS_CTRL('R')}, "step", "step forward through your moves"},
    {PREVIOUS, {'p', ','}, "step", "step back through your moves"},
    {PLAY, {PRESS_ENTER}, NULL, "slide; once solved, play both plans"},
    {FIRST, {PRESS_HOME, 'g'}, NULL, "go back to the start"},
    {LAST, {PRESS_END, 'G'}, NULL, "go to your last move"},
    {WRITE, {'W'}, NULL, "write your moves to a plan file"},
    {EXPORT, {EXPORT_KEY}, NULL, "export a picture or an animation of your moves"},
    {LEAVE, {'t', PRESS_ESCAPE}, "leave", "stop trying by hand"},
};

bool hand_start(Workbench *bench) {
    Error error;
    attempt_free(&bench->attempt);
    if (attempt_start(bench->screen->jobs, workbench_scenario(bench), &bench->attempt, &error) !=
        STATUS_OK) {
        screen_warn(bench->screen, "%s", error.text);
        return false;
    }
    playback_go(&bench->playback, 0, 0);
    bench->selection.state = SELECTION_NONE;
    Cell escorts[MAX_CELLS];
    scenario_find(workbench_scenario(bench), CONTENT_ESCORT, escorts);
    const Layout *layout = workbench_layout(bench);
    workbench_place_cursor(bench, layout_col(layout, escorts[0]), layout_row(layout, escorts[0]));
    if (workbench_scenario(bench)->rules.parallel) {
        screen_say(bench->screen, "By hand, a step holds one run: parallel moves are off.");
    }
    return true;
}

void hand_slide(Workbench *bench) {
    Attempt *attempt = bench->attempt;
    Run run;
    Error error;
    if (attempt->solved || attempt->own.replay.position.waiting == 0) {
        screen_say(bench->screen, "It is solved. `u` takes back the last move.");
    } else if (attempt_find_run(attempt, workbench_cursor(bench), bench->chosen_escort, &run,
                                &error) != STATUS_OK) {
        screen_warn(bench->screen, "%s", error.text);
    } else {
        attempt_slide(attempt, run, bench->now);
        bench->chosen_escort = run.last;
    }
}

static void give_hint(Workbench *bench) {
    Attempt *attempt = bench->attempt;
    const Layout *layout = workbench_layout(bench);
    Run run;
    if (attempt->solved || !attempt_hint(attempt, &run)) {
        const bool thinking = attempt->ahead.job || attempt->optimum.job;
        screen_say(bench->screen, "%s",
                   thinking ? "Still thinking; ask again in a moment."
                            : "There is no move to suggest.");
        return;
    }
    attempt->hints++;
    workbench_place_cursor(bench, layout_col(layout, run.last), layout_row(layout, run.last));
    bench->chosen_escort = run.escort;
    Buffer words = {0};
    plan_describe_step(layout, (Step){&run, 1}, &words);
    screen_say(bench->screen, "Hint: %s. `Space` does it.", buffer_text(&words));
    buffer_free(&words);
}

static void play_both(Workbench *bench) {
    Attempt *attempt = bench->attempt;
    const bool at_end = playback_at_end(&attempt->own) && playback_at_end(&attempt->model);
    const bool play = !attempt->own.playing && !attempt->model.playing;
    workbench_go(bench, at_end ? 0 : workbench_step(bench) + play);
    attempt->own.playing = attempt->model.playing = play;
}

static void handle(void *target, int id) {
    Workbench *bench = target;
    switch ((HandAction)id) {
    case SLIDE:
    case PLAY:
        (id == PLAY && bench->attempt->solved ? play_both : hand_slide)(bench);
        break;
    case HINT:
        give_hint(bench);
        break;
    case UNDO:
        attempt_undo(bench->attempt, bench->now);
        break;
    case NEXT:
    case PREVIOUS:
        workbench_go(bench, workbench_step(bench) + (id == NEXT ? 1 : -1));
        break;
    case FIRST:
    case LAST:
        workbench_go(bench, id == FIRST ? 0 : PAST_ANY_PLAN);
        break;
    case WRITE:
        play_ask_to_save(bench);
        break;
    case EXPORT:
        pictures_ask(bench);
        break;
    case LEAVE:
        attempt_free(&bench->attempt);
        break;
    }
}

const Keymap HAND_KEYS = {"By hand", ACTIONS, COUNT_OF(ACTIONS), handle};
