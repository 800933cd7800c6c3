/* An attempt by hand while it lasts, and then beside the optimal plan. */
#include "config.h"

#include "tui/grid/figures_panel.h"
#include "tui/grid/overlay.h"
#include "tui/grid/plan_board.h"

static void draw_attempt(Workbench *bench, Canvas *canvas, Rect area) {
    const Attempt *attempt = bench->attempt;
    Board board;
    plan_board_paint(&board, &attempt->own, bench->now);
    Run run;
    if (attempt->own.heading == 0 &&
        attempt_find_run(attempt, workbench_cursor(bench), bench->chosen_escort, &run, NULL) ==
            STATUS_OK) {
        plan_board_add_arrows(&board, (Step){&run, 1});
    }
    rect_cut_bottom(&area, area.height > VIEW_MIN_HEIGHT + 4);
    overlay_draw_board(bench, &board, canvas, area);
}

/* `done` steps, and then those of `planning`. */
static void draw_prospect(Panel *panel, const char *label, const Planning *planning, int done,
                          Role role) {
    const Solution *solution = &planning->solution;
    const long long steps = done + solution->score.makespan;
    if (planning->has_plan && solution->optimal) {
        panel_row(panel, label, role, "%lld", steps);
    } else if (planning->has_plan) {
        panel_row(panel, label, ROLE_PLAIN, "%lld to %lld", done + (long long)solution->lower_bound,
                  steps);
    } else if (planning->status == STATUS_NO) {
        panel_row(panel, label, ROLE_BAD, "no plan");
    } else {
        panel_row(panel, label, ROLE_LABEL, "…");
    }
}

void overlay_draw_score(const Attempt *attempt, Panel *panel) {
    const int done = attempt->solved ? attempt->own.plan.step_count : attempt->own.step;
    panel_row(panel, "Steps taken", ROLE_STRONG, "%d", done);
    draw_prospect(panel, "The optimum", &attempt->optimum, 0, ROLE_STRONG);
    if (!attempt->solved) {
        const Planning *ahead = done == 0 ? &attempt->optimum : &attempt->ahead;
        const bool on_course =
            done + ahead->solution.score.makespan <= attempt->optimum.solution.score.makespan;
        draw_prospect(panel, "Best still possible", ahead, done, on_course ? ROLE_GOOD : ROLE_BAD);
    }
}

static void draw_attempt_panel(Workbench *bench, Panel *panel) {
    const Attempt *attempt = bench->attempt;
    figures_panel_erd(bench, panel);
    panel_line(panel);
    panel_heading(panel, "By hand");
    overlay_draw_score(attempt, panel);
    panel_line(panel);
    if (attempt->own.plan.step_count == 0) {
        panel_text(
            panel, ROLE_PLAIN,
            "Bring the requested load to an output.\n\nMove the cursor to a load in line "
            "with an escort and press `Space`, or click it. Any loads in between slide too.");
    }
    bench->steps = plan_board_list_steps(&attempt->own, panel->canvas, panel->rest);
}

const Overlay HAND_OVERLAY = {draw_attempt, draw_attempt_panel, false};

static void draw_replay(const Workbench *bench, const Playback *playback, BoardFrame *frame,
                        Panel *half) {
    Board board;
    plan_board_paint(&board, playback, bench->now);
    plan_board_add_route(&board, playback, 0);
    plan_board_add_preview(&board, playback);
    board.focus = plan_board_focus(playback);
    board_draw(&board, frame, half->canvas, half->rest);
}

static void draw_review(Workbench *bench, Canvas *canvas, Rect area) {
    const Attempt *attempt = bench->attempt;
    Panel left = panel_begin(canvas, rect_inset(rect_cut_left(&area, area.width / 2), 1, 0));
    Panel right = panel_begin(canvas, rect_inset(area, 1, 0));
    panel_heading(&left, "Yours: step %d/%d", attempt->own.step, attempt->own.plan.step_count);
    draw_replay(bench, &attempt->own, &bench->frame, &left);
    if (attempt->model.has_plan) {
        panel_heading(&right, "%s: step %d/%d",
                      attempt->optimum.solution.optimal ? "Optimal" : "Best known",
                      attempt->model.step, attempt->model.plan.step_count);
        draw_replay(bench, &attempt->model, &bench->side_frame, &right);
    }
}

static void draw_review_panel(Workbench *bench, Panel *panel) {
    const Attempt *attempt = bench->attempt;
    const Solution *best = &attempt->optimum.solution;
    const int steps = attempt->own.plan.step_count;
    Buffer verdict = {0};
    buffer_printf(&verdict, "Retrieved in %d step%s", steps, plural(steps));
    if (attempt->hints > 0) {
        buffer_printf(&verdict, ", with %d hint%s", attempt->hints, plural(attempt->hints));
    }
    if (best->optimal && steps == best->score.makespan) {
        buffer_printf(&verdict, ": optimal!");
    } else if (best->optimal) {
        buffer_printf(&verdict, ": %d over the optimum.", steps - (int)best->score.makespan);
    } else {
        buffer_printf(&verdict, "; the lower bound is %lld.", (long long)best->lower_bound);
    }
    panel_text(panel, ROLE_GOOD, "%s `Enter` plays both.", verdict.data);
    buffer_free(&verdict);
    const Rect left = rect_cut_left(&panel->rest, panel->rest.width / 2 + 1);
    plan_board_list_steps(&attempt->own, panel->canvas, rect_inset(left, 1, 0));
    plan_board_list_steps(&attempt->model, panel->canvas, rect_inset(panel->rest, 1, 0));
}

const Overlay REVIEW_OVERLAY = {draw_review, draw_review_panel, true};
