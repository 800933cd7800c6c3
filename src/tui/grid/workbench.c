#include "config.h"

#include "tui/grid/workbench.h"

#include <math.h>
#include <stdlib.h>

#include "tui/grid/keymaps.h"

void workbench_open(Workbench *bench, Screen *screen, Document *document) {
    *bench = (Workbench){.screen = screen, .document = document, .analysis.pool = screen->jobs};
    workbench_recompute(bench);
}

void workbench_close(Workbench *bench) {
    analysis_clear(&bench->analysis);
    if (bench->pinned) {
        analysis_clear(bench->pinned);
        free(bench->pinned);
    }
    planning_clear(&bench->planning);
    playback_free(&bench->playback);
    attempt_free(&bench->attempt);
}

void workbench_place_cursor(Workbench *bench, int col, int row) {
    bench->col = clamp_int(col, 0, workbench_layout(bench)->cols - 1);
    bench->row = clamp_int(row, 0, workbench_layout(bench)->rows - 1);
    bench->follows_plan = false;
    if (bench->attempt &&
        bench->attempt->own.replay.position.content[workbench_cursor(bench)] == CONTENT_ESCORT) {
        bench->chosen_escort = workbench_cursor(bench);
    }
}

static void follow_document(Workbench *bench) {
    const Scenario *scenario = workbench_scenario(bench);
    bench->revision = bench->document->revision;
    attempt_free(&bench->attempt);
    workbench_place_cursor(bench, bench->col, bench->row);
    analysis_set(&bench->analysis, scenario, bench->engine);
    playback_reset(&bench->playback, scenario);
    bench->source = SOURCE_NONE;
    bench->has_better_plan = false;
    bench->wants_best = false;
    planning_clear(&bench->planning);
    if (scenario_find(scenario, CONTENT_REQUESTED, NULL) > 0) {
        planning_start(&bench->planning, bench->screen->jobs, scenario, bench->engine);
    }
}

void workbench_recompute(Workbench *bench) {
    analysis_clear(&bench->analysis);
    if (bench->pinned) {
        analysis_clear(bench->pinned);
    }
    follow_document(bench);
}

static void ask_for_topics(Workbench *bench) {
    Analysis *analysis = &bench->analysis;
    analysis_want(analysis, TOPIC_FIGURES, true);
    analysis_want(analysis, TOPIC_ESCORTS, true);
    analysis_want(analysis, TOPIC_WHAT_IF, bench->overlay == OVERLAY_WHAT_IF || bench->wants_best);
    analysis_want(analysis, TOPIC_TRACE, bench->overlay == OVERLAY_SOLVER);
    if (bench->pinned) {
        analysis_want(bench->pinned, TOPIC_FIGURES, true);
    }
}

static void play(Workbench *bench, const Plan *plan, PlanSource source) {
    playback_load(&bench->playback, plan);
    bench->source = source;
    bench->has_better_plan = false;
}

/* A better plan waits until the user is back at the start, or the loads would jump about. */
static void choose_plan(Workbench *bench) {
    const Solution *solution = &bench->planning.solution;
    const Score shown = bench->playback.replay.score;
    if (planning_update(&bench->planning) && bench->source == SOURCE_PLANNER) {
        bench->has_better_plan = solution->score.makespan != shown.makespan ||
                                 solution->score.flowtime != shown.flowtime ||
                                 solution->score.moves != shown.moves;
    }
    const SeTrace *trace =
        bench->overlay == OVERLAY_SOLVER ? analysis_trace(&bench->analysis) : NULL;
    if (trace) {
        if (bench->source != SOURCE_TRACE) {
            play(bench, &trace->plan, SOURCE_TRACE);
        }
    } else if (bench->planning.has_plan && bench->source != SOURCE_FILE &&
               (bench->source != SOURCE_PLANNER ||
                (bench->has_better_plan && bench->playback.step == 0))) {
        play(bench, &solution->plan, SOURCE_PLANNER);
    }
}

double workbench_update(Workbench *bench, double now) {
    bench->now = now;
    if (bench->wants_best && bench->revision == bench->document->revision) {
        edit_apply_best(bench);
    }
    if (bench->revision != bench->document->revision) {
        follow_document(bench);
    }
    ask_for_topics(bench);
    choose_plan(bench);
    const double wait = playback_update(&bench->playback, now);
    return bench->attempt ? fmin(wait, attempt_update(bench->attempt, now)) : wait;
}

void workbench_keys(Workbench *bench, LiveKeys *live) {
    keys_add(live, bench->attempt ? &HAND_KEYS : &EDIT_KEYS, bench);
    if (!bench->attempt) {
        keys_add(live, &PLAY_KEYS, bench);
        keys_add(live, &STUDY_KEYS, bench);
    }
    keys_add(live, &CURSOR_KEYS, bench);
    keys_add(live, &ZOOM_KEYS, &bench->frame);
}

int workbench_step(const Workbench *bench) {
    const Attempt *attempt = bench->attempt;
    if (!attempt) {
        return bench->playback.step;
    }
    return attempt->solved ? max_int(attempt->own.step, attempt->model.step) : attempt->own.step;
}

void workbench_go(Workbench *bench, int step) {
    bench->follows_plan = true;
    if (bench->attempt) {
        attempt_go(bench->attempt, step, bench->now);
    } else {
        playback_go(&bench->playback, step, bench->now);
    }
}

void workbench_point(Workbench *bench, Event event) {
    const Layout *layout = workbench_layout(bench);
    const Cell cell = board_frame_cell_at(&bench->frame, layout, event.x, event.y);
    if (event.kind == EVENT_DRAG) {
        return;
    }
    if (event.kind == EVENT_WHEEL_UP || event.kind == EVENT_WHEEL_DOWN) {
        workbench_go(bench, workbench_step(bench) + (event.kind == EVENT_WHEEL_UP ? -1 : 1));
    } else if (rect_contains(bench->steps.rows, event.x, event.y)) {
        const int row = bench->steps.first + event.y - bench->steps.rows.y;
        workbench_go(bench,
                     min_int(row, max_int(row - bench->steps.wrapped, workbench_step(bench))));
    } else if (cell != NO_CELL) {
        workbench_place_cursor(bench, layout_col(layout, cell), layout_row(layout, cell));
        if (bench->attempt && bench->attempt->own.replay.position.content[cell] != CONTENT_ESCORT) {
            hand_slide(bench);
        } else if (!bench->attempt && event.kind == EVENT_RIGHT_CLICK) {
            edit_cycle_axis(bench);
        }
    }
}

static const Action CURSOR_ACTIONS[] = {
    {WEST, {PRESS_LEFT, 'h'}, NULL, "move the cursor west"},
    {SOUTH, {PRESS_DOWN, 'j'}, NULL, "move the cursor south"},
    {NORTH, {PRESS_UP, 'k'}, NULL, "move the cursor north"},
    {EAST, {PRESS_RIGHT, 'l'}, NULL, "move the cursor east"},
};

static void move_cursor(void *target, int direction) {
    Workbench *bench = target;
    workbench_place_cursor(bench, bench->col + (direction == EAST) - (direction == WEST),
                           bench->row + (direction == NORTH) - (direction == SOUTH));
}

const Keymap CURSOR_KEYS = {"The cursor (or click a cell)", CURSOR_ACTIONS,
                            COUNT_OF(CURSOR_ACTIONS), move_cursor};
