#include "config.h"

#include "tui/dialog/prompt.h"

#include <stdio.h>
#include <unistd.h>

#include "tui/dialog/box.h"
#include "upbs/base/alloc.h"
#include "upbs/io/file.h"

enum { PROMPT_WIDTH = 56 };

typedef struct {
    Screen *screen;
    Prompt prompt;
    char title[80];
    char text[400];
    Field field;
    Error problem;
    bool may_replace; /* the user has been told that the file exists */
} PromptState;

static void draw(void *state, Canvas *canvas, Rect area) {
    const PromptState *self = state;
    const int width = box_inner_width(area, PROMPT_WIDTH);
    const int problem_rows = panel_measure(canvas, width, self->problem.text);
    const int rows =
        panel_measure(canvas, width, self->text) + 2 + (problem_rows > 0) + problem_rows;
    Panel panel = box_draw(canvas, area, width, rows, (BoxWords){self->title, "accept", "cancel"});
    panel_text(&panel, ROLE_PLAIN, "%s", self->text);
    panel_line(&panel);
    field_draw(&self->field, canvas, panel_line(&panel));
    panel_line(&panel);
    panel_text(&panel, ROLE_BAD, "%s", self->problem.text);
}

static Status submit(PromptState *self, const char *answer) {
    if (self->prompt.writes_file && !answer[0]) {
        return error_set(&self->problem, STATUS_INVALID, "Type a name for the file");
    }
    if (self->prompt.writes_file && !self->may_replace && access(answer, F_OK) == 0) {
        self->may_replace = true;
        return error_set(&self->problem, STATUS_NO,
                         "That file exists. Press `Enter` again to replace it.");
    }
    const Status status =
        self->prompt.accept(self->screen, self->prompt.context, answer, &self->problem);
    const char *warning = self->prompt.writes_file ? file_name_warning(answer) : NULL;
    if (status == STATUS_OK && warning) {
        screen_warn(self->screen, "Saved %s, but %s.", answer, warning);
    }
    return status;
}

static bool handle(void *state, Event event) {
    PromptState *self = state;
    if (event.key != PRESS_ENTER) {
        if (field_handle(&self->field, event)) {
            self->problem.text[0] = '\0';
            self->may_replace = false;
        }
        return false;
    }
    Buffer answer = {0};
    field_path(&self->field, &answer);
    const Status status = submit(self, buffer_text(&answer));
    buffer_free(&answer);
    capitalize(self->problem.text);
    self->field.is_offer = !self->prompt.writes_file;
    self->field.caret = self->field.text.length;
    return status == STATUS_OK;
}

static void release(void *state) {
    buffer_free(&((PromptState *)state)->field.text);
}

void prompt_open(Screen *screen, Prompt prompt) {
    PromptState *self = alloc_array(1, sizeof *self);
    self->screen = screen;
    self->prompt = prompt;
    snprintf(self->title, sizeof self->title, "%s", prompt.title);
    snprintf(self->text, sizeof self->text, "%s", prompt.text);
    field_set(&self->field, prompt.offer ? prompt.offer : "", true);
    screen_open_dialog(screen, (Dialog){self, draw, handle, release});
}
