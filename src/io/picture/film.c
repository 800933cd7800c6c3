#include "config.h"

#include "io/picture/film.h"

#include <math.h>

#include "io/picture/drawing.h"
#include "io/picture/lettering.h"
#include "io/picture/symbols.h"

enum { MAX_STEPS = 5000, MAX_FRAMES_A_STEP = 10, FRAME_BUDGET = 1200, STEPS_AT_LEISURE = 40 };
enum { MAX_WORD_LINES = 7 };

/* In hundredths of a second. Browsers slow down any frame shorter than 2. */
enum { OPENING_TIME = 150, SLIDE_FRAME_TIME = 3, REST_TIME = 36, CLOSING_TIME = 250 };

static const Lettering COUNTER = {.size = 11, .colour = INK_TEXT, .bold = true};
static const Lettering WORDS = {.size = 8.5, .colour = INK_NOTE};
static const double STATUS_WIDTH = 128;
static const double WORDS_TOP = 24;

typedef struct {
    PlanReplay *story;
    FloorPicture floor;
    int frames_per_step; /* 1 in a PDF */
    bool is_gif;
    int word_lines;
    Area status; /* the step's number, a progress bar and the step in words */
    Legend legend;
} Film;

/* What a frame shows: `step` steps done, and `share` of the next. */
typedef struct {
    int step;
    double share;
} Moment;

static Moment moment_of(const Film *film, int frame) {
    const double time = (double)(frame % film->frames_per_step) / film->frames_per_step;
    return (Moment){frame / film->frames_per_step, (1 - cos(M_PI * time)) / 2};
}

static void draw_status(Pen *pen, const Film *film, Moment moment) {
    const PlanReplay *story = film->story;
    const int steps = story->plan->step_count;
    const int current = min_int(moment.step + 1, steps);
    const Area area = film->status;
    Buffer text = {0};
    buffer_printf(&text, "Step %d of %d", current, steps);
    lettering_draw(pen, COUNTER, (Spot){area.x, area.y + 5}, buffer_text(&text));

    Area bar = {area.x, area.y + 15, area.width, 3};
    pen_box(pen, bar, 0);
    pen_fill(pen, INK_RULE);
    bar.width *= steps > 0 ? (double)moment.step / steps : 1;
    pen_box(pen, bar, 0);
    pen_fill(pen, story->position.waiting == 0 ? INK_OUTPUT : INK_REQUEST);

    buffer_clear(&text);
    if (moment.step < steps) {
        plan_describe_step(film->floor.layout, plan_step(story->plan, moment.step), &text);
    } else {
        story_describe_progress(story, &text);
        buffer_printf(&text, ", %lld load move%s", (long long)story->position.score.moves,
                      plural(story->position.score.moves));
    }
    lettering_paragraph(pen, WORDS, (Spot){area.x, area.y + WORDS_TOP}, area.width,
                        film->word_lines, buffer_text(&text));
    buffer_free(&text);
}

static Spot legend_corner(const Film *film) {
    return (Spot){film->status.x, film->status.y + film->status.height + 4};
}

static void draw(Pen *pen, void *subject, int frame) {
    const Film *film = subject;
    PlanReplay *story = film->story;
    const int steps = story->plan->step_count;
    const Moment moment = moment_of(film, frame);
    const bool at_rest = moment.share <= 0;
    Scene scene = {.position = story_still(story, moment.step), .share = moment.share};
    if (!at_rest) {
        scene.sliding = plan_step(story->plan, moment.step);
    } else if (film->is_gif) {
        scene.position = &story->arrival; /* a retrieved load rests on its output, then leaves */
    }
    floor_draw_stock(pen, &film->floor, &scene);
    story_draw_route(pen, &film->floor, story, moment.step + (moment.share > 0.3), steps);
    if (at_rest && moment.step < steps) {
        story_draw_arrows(pen, &film->floor, story, moment.step, false);
    }
    floor_draw_requests(pen, &film->floor, &scene);
    if (pen_reaches(pen, (Area){film->status.x, 0, film->status.width, film->status.height})) {
        draw_status(pen, film, moment);
    }
    const Spot corner = legend_corner(film);
    if (pen_reaches(pen, (Area){corner.x - 2, corner.y, INFINITY, INFINITY})) {
        legend_draw(pen, &film->legend, corner, 0);
    }
}

static int frame_time(const Film *film, Moment moment) {
    const int steps = film->story->plan->step_count;
    if (moment.share > 0) {
        return SLIDE_FRAME_TIME;
    }
    if (moment.step == steps || moment.step == 0) {
        return moment.step == steps ? CLOSING_TIME : OPENING_TIME;
    }
    return clamp_int(REST_TIME * STEPS_AT_LEISURE / steps, SLIDE_FRAME_TIME, REST_TIME);
}

static FrameChange change(void *subject, int frame) {
    const Film *film = subject;
    const PlanReplay *story = film->story;
    const Moment moment = moment_of(film, frame);
    FrameChange result = {.centiseconds = frame_time(film, moment)};

    /* The arrows of this step appear; the loads of the last come to rest, and may leave, at once
     * or one step later. */
    Window window = EMPTY_WINDOW;
    const int end = min_int(moment.step + 1, story->plan->step_count);
    for (int step = max_int(moment.step - 2, 0); step < end; step++) {
        window = story_widen(story, window, step);
    }
    if (moment.step <= 1) {
        window = film->floor.window; /* so may a request that starts on an output */
    }
    if (window.west <= window.east) {
        const Layout *layout = film->floor.layout;
        Area area = floor_cell(&film->floor, layout_cell(layout, window.west, window.north));
        area.width *= window_cols(window);
        area.height *= window_rows(window);
        result.changed[0] = area;
    }
    if (moment.share <= 0) {
        result.changed[1] = area_inset(film->status, -2);
    }
    return result;
}

/* A line for each run of the busiest step, and one to spare. */
static int count_word_lines(const Plan *plan) {
    int runs = 1;
    for (int step = 0; step < plan->step_count; step++) {
        runs = max_int(runs, plan_step(plan, step).count);
    }
    return min_int(runs + 1, MAX_WORD_LINES);
}

Status film_write(const PictureFile *file, PictureFormat format, PlanReplay *story,
                  Control *control, Error *error) {
    const int steps = story->plan->step_count;
    if (steps > MAX_STEPS) {
        return error_set(error, STATUS_INVALID,
                         "the plan has %d steps, and an animation holds at most %d; draw a "
                         "storyboard",
                         steps, MAX_STEPS);
    }
    Film film = {.story = story,
                 .floor = floor_fit(&story->scenario->layout),
                 .frames_per_step = 1,
                 .is_gif = format == PICTURE_GIF,
                 .word_lines = count_word_lines(story->plan)};
    if (film.is_gif) {
        film.frames_per_step = clamp_int(FRAME_BUDGET / max_int(steps, 1), 1, MAX_FRAMES_A_STEP);
    }
    film.status = (Area){0, 0, STATUS_WIDTH, WORDS_TOP + film.word_lines * 1.3 * WORDS.size};
    story_explain(&film.legend, story);
    if (story->leg_count > 0) {
        symbols_explain(&film.legend, SYMBOL_ROUTE);
    }
    if (story->plan->run_count > 0) {
        symbols_explain(&film.legend, SYMBOL_MOVE);
    }
    const Area legend = legend_draw(NULL, &film.legend, legend_corner(&film), 0);
    floor_grow(&film.floor, legend.y + legend.height);
    film.status.x = floor_beside(&film.floor).x;
    const Drawing drawing = {.width = film.status.x + fmax(legend.width, STATUS_WIDTH),
                             .height = fmax(floor_height(&film.floor), legend.y + legend.height),
                             .pages = steps * film.frames_per_step + 1,
                             .subject = &film,
                             .draw = draw,
                             .change = change};
    return drawing_write(file, &drawing, control, error);
}
