/* The Learn view's keys. */
#include "config.h"

#include "tui/learn/learn_view.h"

#include <stdlib.h>

#include "tui/dialog/picker.h"
#include "tui/grid/keymaps.h"
#include "tui/learn/pages.h"
#include "upbs/base/alloc.h"
#include "upbs/base/amount.h"

#define HIGHEST_ANSWER 1e15

enum { SCROLL_LINES = 4 };

Status learn_view_open_file(Screen *screen, const char *source, Error *error) {
    return course_add(screen_show(screen, VIEW_LEARN), source, error);
}

static Status accept_file(Screen *screen, void *context, const char *path, Error *error) {
    (void)context;
    return learn_view_open_file(screen, path, error);
}

typedef enum { START, EARLIER, LATER, LAST, LOAD } ListAction;

static const Action LIST_ACTIONS[] = {
    {START, {PRESS_ENTER, ' '}, "start", "start the lesson, or go on with it"},
    {EARLIER, {PRESS_UP, 'k'}, "choose", "choose the lesson above"},
    {LATER, {PRESS_DOWN, 'j'}, "choose", "choose the lesson below"},
    {LAST, {PRESS_END}, NULL, "choose the last lesson"},
    {LOAD, {'L'}, "load", "load a lesson file"},
};

static void handle_list(void *target, int id) {
    Course *course = target;
    if (id == LOAD) {
        picker_open(course->screen,
                    (Picker){"Load a lesson", ".lesson .txt", false, accept_file, NULL});
    } else if (id == LAST) {
        course->list.selected = course->count - 1;
    } else if (id == START) {
        course_turn_to(course, course_lesson(course)->page);
    } else {
        course->list.selected =
            clamp_int(course->list.selected + (id == LATER ? 1 : -1), 0, course->count - 1);
    }
}

static const Keymap LIST_KEYS = {"The lessons", LIST_ACTIONS, COUNT_OF(LIST_ACTIONS), handle_list};

static bool awaits_answer(const Course *course) {
    return course->is_open && !course->is_done && course_page(course)->task.kind == TASK_ANSWER;
}

static void start_typing(Course *course) {
    if (!course->is_typing) {
        field_set(&course->typed, "", false);
        course->is_typing = true;
    }
}

/* In a price, 7,200 and 7.200 are thousands. */
static Status parse_answer(Course *course, Error *error) {
    const char *text = buffer_text(&course->typed.text);
    if (!lesson_value_is_priced(course_page(course)->task.figure.kind)) {
        return parse_number(text, -HIGHEST_ANSWER, HIGHEST_ANSWER, &course->answer, error);
    }
    Amount amount = {.value = course->answer};
    const Status status = amount_parse(text, HIGHEST_ANSWER, &amount, error);
    course->answer = amount.value;
    return status;
}

static void submit_answer(Course *course) {
    Error error;
    if (parse_answer(course, &error) == STATUS_OK) {
        course->is_typing = false;
    } else {
        screen_warn(course->screen, "%s", error.text);
    }
}

/* Only what belongs in a number is taken, so the grid can still be explored meanwhile. A minus
 * sign is a cell key too: it starts an answer only where the answer is negative. */
static bool type(void *state, Event event) {
    Course *course = state;
    if (!awaits_answer(course)) {
        return false;
    }
    const AnswerKey *key = course_key(course);
    const bool starts = event.kind == EVENT_PASTE || (event.key >= '0' && event.key <= '9') ||
                        (event.key == '-' && key && key->target.value < 0);
    const bool continues =
        event.key == '.' || event.key == ',' || event.key == '-' || event.key == PRESS_BACKSPACE;
    if (course->is_typing && (event.key == ' ' || event.key == '%')) {
        return true; /* as in "7 200" or "9.17%" */
    }
    if (!starts && !(continues && course->is_typing)) {
        return false;
    }
    start_typing(course);
    field_handle(&course->typed, event);
    return true;
}

typedef enum {
    ANSWER,
    SUBMIT,
    CANCEL,
    GO_ON,
    NEXT,
    PREVIOUS,
    SOLVE,
    RESTART,
    TEXT_UP,
    TEXT_DOWN,
    LEAVE
} PageAction;

static void handle_page(void *target, int id) {
    Course *course = target;
    const int page = course_lesson(course)->page;
    switch ((PageAction)id) {
    case ANSWER:
        start_typing(course);
        break;
    case SUBMIT:
        submit_answer(course);
        break;
    case CANCEL:
        course->is_typing = false;
        break;
    case GO_ON:
    case NEXT:
        course_turn_to(course, page + 1);
        break;
    case PREVIOUS:
    case RESTART:
        course_turn_to(course, page - (id == PREVIOUS));
        break;
    case SOLVE:
        course->wants_solution = true;
        break;
    case TEXT_UP:
    case TEXT_DOWN:
        course->scroll += id == TEXT_UP ? -SCROLL_LINES : SCROLL_LINES;
        break;
    case LEAVE:
        course_leave_page(course);
        break;
    }
}

static const Action ANSWER_ACTIONS[] = {
    {ANSWER, {PRESS_ENTER}, "answer", "type your answer"},
    {ANSWER, {'0'}, NULL, "any digit starts the answer too"},
};
static const Action TYPING_ACTIONS[] = {
    {SUBMIT, {PRESS_ENTER}, "check", "check the answer"},
    {CANCEL, {PRESS_ESCAPE}, "cancel", "stop typing"},
};
static const Action DONE_ACTIONS[] = {{GO_ON, {PRESS_ENTER}, "go on", "go on to the next page"}};
static const Action PAGE_ACTIONS[] = {
    {SOLVE, {'!'}, "show me", "show the task's solution"},
    {RESTART, {'0'}, "again", "start the page again"},
    {PREVIOUS, {'<'}, "page", "turn to the previous page"},
    {NEXT, {'>'}, "page", "turn to the next page"},
    {TEXT_UP, {PRESS_PAGE_UP}, NULL, "scroll the text up"},
    {TEXT_DOWN, {PRESS_PAGE_DOWN}, NULL, "scroll the text down"},
    {LEAVE, {PRESS_ESCAPE}, "lessons", "return to the list of lessons"},
};

static const Keymap ANSWER_KEYS = {"A question", ANSWER_ACTIONS, COUNT_OF(ANSWER_ACTIONS),
                                   handle_page};
static const Keymap TYPING_KEYS = {"An answer", TYPING_ACTIONS, COUNT_OF(TYPING_ACTIONS),
                                   handle_page};
static const Keymap DONE_KEYS = {"A task that is done", DONE_ACTIONS, 1, handle_page};
static const Keymap PAGE_KEYS = {"A page", PAGE_ACTIONS, COUNT_OF(PAGE_ACTIONS), handle_page};

static void keys(void *state, LiveKeys *live) {
    Course *course = state;
    if (!course->is_open) {
        keys_add(live, &LIST_KEYS, course);
        return;
    }
    if (course->is_typing) {
        keys_add(live, &TYPING_KEYS, course);
    }
    if (course->is_done || awaits_answer(course)) {
        keys_add(live, course->is_done ? &DONE_KEYS : &ANSWER_KEYS, course);
    }
    keys_add(live, &PAGE_KEYS, course);
    if (course->shift) {
        keys_add(live, &SHIFT_KEYS, course->shift);
    } else {
        workbench_keys(&course->bench, live);
    }
}

static void point(void *state, Event event) {
    Course *course = state;
    if (course->is_open && !course->shift) {
        workbench_point(&course->bench, event);
    } else if (!course->is_open && list_handle(&course->list, course->count, event)) {
        handle_list(course, START);
    }
}

static void *open_view(Screen *screen) {
    Course *course = alloc_array(1, sizeof *course);
    course_open(course, screen);
    return course;
}

static void close_view(void *state) {
    course_close(state);
    free(state);
}

static double update(void *state, double now) {
    return course_update(state, now);
}

static void draw(void *state, Canvas *canvas, Rect area) {
    Course *course = state;
    (course->is_open ? pages_draw_page : pages_draw_list)(course, canvas, area);
}

const View LEARN_VIEW = {
    .name = "Learn",
    .keymaps = {&LIST_KEYS, &PAGE_KEYS, &ANSWER_KEYS, &TYPING_KEYS, &DONE_KEYS, &SHIFT_KEYS},
    .open = open_view,
    .close = close_view,
    .update = update,
    .draw = draw,
    .keys = keys,
    .type = type,
    .point = point,
};
