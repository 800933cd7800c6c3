/* The keys that play the floor and look at it. */
#include "config.h"

#include "tui/export.h"
#include "tui/simulate/simulate_view.h"

enum { LONG_STRIDE = 20 };

typedef enum {
    PLAY,
    BACK,
    STEP,
    FAR_BACK,
    FAR_ON,
    PRESENT,
    SLOWER,
    FASTER,
    RESTART,
    TRAFFIC,
    CURVES,
    EXPORT
} RunAction;

static const Action RUN_ACTIONS[] = {
    {PLAY, {PRESS_ENTER}, "play", "play or pause"},
    {BACK, {','}, "step", "pause, and go one step back"},
    {STEP, {'.', 'n'}, "step", "pause, and play one step"},
    {FAR_BACK, {'<'}, NULL, "go twenty steps back"},
    {FAR_ON, {'>'}, NULL, "go twenty steps towards the present"},
    {PRESENT, {PRESS_END, 'G'}, NULL, "return to the present"},
    {SLOWER, {'['}, "speed", "run slower (or turn the wheel)"},
    {FASTER, {']'}, "speed", "run faster"},
    {RESTART, {'g', PRESS_HOME}, NULL, "start a new run"},
    {TRAFFIC, {'v'}, "traffic", "show or hide the map of traffic"},
    {CURVES, {'p'}, "plot", "plot curves, such as lead time against the rate"},
    {EXPORT, {EXPORT_KEY}, NULL, "export a picture, a GIF or the report"},
};

static void restart(SimView *view) {
    live_restart(&view->live);
    if (job_done(view->forecast) && job_result(view->forecast, NULL) == STATUS_CANCELLED) {
        job_drop(&view->forecast);
    }
}

static void handle_run(void *target, int id) {
    SimView *view = target;
    Live *live = &view->live;
    switch ((RunAction)id) {
    case PLAY:
        live->paused = !live->paused;
        break;
    case STEP:
        live_step(live);
        break;
    case BACK:
    case FAR_BACK:
        if (!live_rewind(live, id == BACK ? 1 : LONG_STRIDE)) {
            screen_say(view->screen, "The record of this run goes no further back.");
        }
        break;
    case FAR_ON:
    case PRESENT:
        live_rewind(live, id == FAR_ON ? -LONG_STRIDE : -live->rewound);
        break;
    case SLOWER:
    case FASTER:
        live_change_speed(live, id == FASTER ? 1 : -1);
        if (live->paused) {
            const int rate = live_steps_per_second(live);
            screen_say(view->screen, "Enter plays at %d step%s a second.", rate, plural(rate));
        }
        break;
    case RESTART:
        restart(view);
        break;
    case TRAFFIC:
        view->floor.shows_traffic = view->shows_figures || !view->floor.shows_traffic;
        view->shows_figures = false;
        break;
    case CURVES:
        sim_curves_ask(view);
        break;
    case EXPORT:
        sim_pictures_ask(view);
        break;
    }
}

const Keymap SIM_RUN_KEYS = {"The run", RUN_ACTIONS, COUNT_OF(RUN_ACTIONS), handle_run};

typedef enum { REQUEST, FIGURES, CAPACITY } CentralAction;

static const Action CENTRAL_ACTIONS[] = {
    {REQUEST, {'R'}, "request", "request the cursor's load (or click it again)"},
    {FIGURES, {'f'}, "figures", "show or hide the page of all the figures"},
    {CAPACITY, {'C'}, NULL, "find the highest rate that the floor sustains"},
};

void sim_view_request(SimView *view) {
    Error error;
    if (live_request(&view->live, sim_view_cursor(view), &error) != STATUS_OK) {
        screen_warn(view->screen, "No request: %s", error.text);
    }
}

static void handle_central(void *target, int id) {
    SimView *view = target;
    if (!view->live.operation) {
        screen_warn(view->screen, "This floor cannot run");
    } else if (id == REQUEST) {
        sim_view_request(view);
    } else if (id == FIGURES) {
        view->shows_figures = !view->shows_figures;
    } else {
        job_drop(&view->capacity);
        view->capacity = forecast_capacity_start(view->screen->jobs, &view->live);
    }
}

const Keymap SIM_CENTRAL_KEYS = {"Under central control", CENTRAL_ACTIONS,
                                 COUNT_OF(CENTRAL_ACTIONS), handle_central};
