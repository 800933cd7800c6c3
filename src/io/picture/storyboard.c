/* As in the paper's Figure 1, a panel shows a position and, with numbered arrows, the steps up to
 * the next move of a requested load. A plan too long for that gets a few panels with routes. */
#include "config.h"

#include "io/picture/storyboard.h"

#include <math.h>

#include "io/picture/lettering.h"
#include "io/picture/sheet.h"
#include "io/picture/symbols.h"

enum {
    MAX_PANELS = 48,
    MAX_CELLS_WITH_ARROWS = 12000, /* over all panels */
    ROUTE_PANELS = 6,
    MAX_UNCROPPED_SIDE = 13,
};

static const Lettering CAPTION = {.size = 9, .colour = INK_TEXT};
static const double CAPTION_HEIGHT = 16;
static const double GAP = 12;
static const double MIN_PANEL_WIDTH = 112;

typedef struct {
    Story *story;
    int starts[MAX_PANELS]; /* each panel's first step; the last panel shows the end */
    int panel_count;
    bool with_arrows;
    Floor floor;
    int columns;
    Spot pitch;
    Legend legend;
    Spot legend_corner;
    double width;
} Storyboard;

/* Marks the boundaries that a step's arrows cross, and tells whether one was marked before. */
static bool retraces(const Layout *layout, Step step, bool crossed[][2]) {
    bool again = false;
    for (int r = 0; r < step.count; r++) {
        const Run run = step.runs[r];
        const bool horizontal = direction_is_horizontal(run_direction(layout, run));
        for (int i = 0; i < run_length(layout, run); i++) {
            const Cell lower = min_int(run_load(layout, run, i), run_load(layout, run, i - 1));
            again = again || crossed[lower][horizontal];
            crossed[lower][horizontal] = true;
        }
    }
    return again;
}

/* The step after the last one that the panel starting at `first` shows. */
static int panel_end(const Story *story, int first) {
    int end = story->plan->step_count;
    for (int i = story->leg_count - 1; i >= 0 && story->legs[i].step >= first; i--) {
        end = story->legs[i].step + 1;
    }
    bool crossed[MAX_CELLS][2] = {{false}};
    for (int step = first; step < end; step++) {
        if (retraces(&story->scenario->layout, plan_step(story->plan, step), crossed)) {
            return step;
        }
    }
    return end;
}

static void divide(Storyboard *board, int cells_per_panel) {
    const int steps = board->story->plan->step_count;
    const int most = min_int(MAX_PANELS, MAX_CELLS_WITH_ARROWS / cells_per_panel);
    int step = 0;
    for (; step < steps && board->panel_count < most - 1; step = panel_end(board->story, step)) {
        board->starts[board->panel_count++] = step;
    }
    board->with_arrows = step == steps;
    if (!board->with_arrows) {
        board->panel_count = min_int(ROUTE_PANELS - 1, steps);
        for (int i = 0; i < board->panel_count; i++) {
            board->starts[i] = steps * i / board->panel_count;
        }
    }
    board->starts[board->panel_count++] = steps;
}

/* On a large grid, the part where something happens, with a cell to spare all round. */
static Window choose_window(const Story *story) {
    const Layout *layout = &story->scenario->layout;
    if (max_int(layout->cols, layout->rows) <= MAX_UNCROPPED_SIDE || story->plan->run_count == 0) {
        return floor_fit(layout).window;
    }
    Window window = EMPTY_WINDOW;
    for (int step = 0; step < story->plan->step_count; step++) {
        window = story_widen(story, window, step);
    }
    for (Cell cell = 0; cell < layout_cell_count(layout); cell++) {
        if (story->scenario->start[cell] == CONTENT_REQUESTED) {
            window = window_with_cell(window, layout, cell);
        }
    }
    return (Window){max_int(window.west - 1, 0), max_int(window.south - 1, 0),
                    min_int(window.east + 1, layout->cols - 1),
                    min_int(window.north + 1, layout->rows - 1)};
}

/* The count that leaves the fewest gaps in a picture a little wider than it is high. */
static int choose_columns(const Storyboard *board) {
    int best = 1;
    double least = INFINITY;
    for (int columns = 1; columns <= board->panel_count; columns++) {
        const int rows = (board->panel_count + columns - 1) / columns;
        const double shape = columns * board->pitch.x / (rows * board->pitch.y);
        const double fault = fabs(log(shape / 1.6)) +
                             2.0 * (rows * columns - board->panel_count) / board->panel_count;
        if (fault < least) {
            least = fault;
            best = columns;
        }
    }
    return best;
}

static void arrange(Storyboard *board) {
    const Window window = choose_window(board->story);
    const int cols = window.east - window.west + 1;
    const int rows = window.north - window.south + 1;
    divide(board, cols * rows);
    const double longer = max_int(cols, rows);
    const bool numbered = board->with_arrows && board->story->plan->run_count > 0;
    const double side = numbered ? fmax(20, 128 / longer) : fmax(4, 200 / longer);
    board->floor = (Floor){&board->story->scenario->layout, window, floor(fmin(side, 32)), {0, 0}};
    board->pitch = (Spot){fmax(floor_width(&board->floor), MIN_PANEL_WIDTH) + GAP,
                          CAPTION_HEIGHT + floor_height(&board->floor) + GAP};
    board->columns = choose_columns(board);
    board->width = fmax(board->columns * board->pitch.x - GAP, 240);
    const int panel_rows = (board->panel_count + board->columns - 1) / board->columns;
    board->legend_corner = (Spot){floor_cell(&board->floor, 0).x + window.west * board->floor.side,
                                  panel_rows * board->pitch.y - GAP / 2};

    story_explain(&board->legend, board->story);
    if (numbered) {
        symbols_explain(&board->legend, SYMBOL_NUMBERED_MOVE);
    } else if (board->story->leg_count > 0) {
        symbols_explain(&board->legend, SYMBOL_ROUTE);
    }
}

static void draw_caption(Pen *pen, const Storyboard *board, int panel, Spot at) {
    Buffer text = {0};
    buffer_printf(&text, "(%.*s%c)", panel / 26, "a", 'a' + panel % 26);
    Lettering letter = CAPTION;
    letter.bold = true;
    lettering_draw(pen, letter, at, buffer_text(&text));
    at.x += lettering_width(letter, buffer_text(&text)) + 3;

    buffer_clear(&text);
    const int first = board->starts[panel];
    if (panel == board->panel_count - 1) {
        story_describe_progress(board->story, &text);
    } else if (board->starts[panel + 1] == first + 1) {
        buffer_printf(&text, "step %d", first + 1);
    } else {
        buffer_printf(&text, "steps %d\u2013%d", first + 1, board->starts[panel + 1]);
    }
    lettering_draw(pen, CAPTION, at, buffer_text(&text));
    buffer_free(&text);
}

static void draw_panel(Pen *pen, const Storyboard *board, int panel) {
    const int row = panel / board->columns;
    const Spot corner = {(panel % board->columns) * board->pitch.x, row * board->pitch.y};
    const int first = board->starts[panel];
    const int end = board->starts[min_int(panel + 1, board->panel_count - 1)];
    Floor floor = board->floor;
    floor.corner = (Spot){corner.x, corner.y + CAPTION_HEIGHT};

    const Scene scene = {.position = story_still(board->story, first)};
    draw_caption(pen, board, panel, (Spot){corner.x + board->legend_corner.x, corner.y + 6});
    floor_draw_stock(pen, &floor, &scene);
    if (!board->with_arrows) {
        story_draw_route(pen, &floor, board->story, first, end);
    }
    floor_draw_marked_loads(pen, &floor, &scene);
    for (int step = first; board->with_arrows && step < end; step++) {
        story_draw_arrows(pen, &floor, board->story, step, true);
    }
}

static Area draw_legend(Pen *pen, const Storyboard *board) {
    return legend_draw(pen, &board->legend, board->legend_corner,
                       board->width - board->legend_corner.x);
}

static void draw(Pen *pen, void *subject, int page) {
    (void)page;
    const Storyboard *board = subject;
    for (int panel = 0; panel < board->panel_count; panel++) {
        draw_panel(pen, board, panel);
    }
    draw_legend(pen, board);
}

Status storyboard_write(const PictureFile *file, Story *story, Control *control, Error *error) {
    Storyboard board = {.story = story};
    arrange(&board);
    const Area legend = draw_legend(NULL, &board);
    const Sheet sheet = {.width = board.width,
                         .height = legend.y + legend.height,
                         .pages = 1,
                         .subject = &board,
                         .draw = draw};
    return sheet_write(file, &sheet, control, error);
}
