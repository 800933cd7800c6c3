#include "config.h"

#include "tui/screen.h"

#include <math.h>
#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>

#include "tui/bars.h"
#include "tui/export.h"
#include "tui/screen_keys.h"

#define PROGRESS_INTERVAL 0.1

const View *screen_view(ViewId id) {
    static const View *const views[VIEW_COUNT] = {&GRID_VIEW, &DESIGN_VIEW, &SIMULATE_VIEW,
                                                  &LEARN_VIEW};
    return views[id];
}

const Document *screen_shown_document(const Screen *screen) {
    const View *view = screen_view(screen->shown);
    return view->document ? view->document(screen->views[screen->shown]) : screen->document;
}

void *screen_show(Screen *screen, ViewId id) {
    screen->shown = id;
    if (!screen->views[id]) {
        screen->views[id] = screen_view(id)->open(screen);
    }
    return screen->views[id];
}

PRINTF_LIKE(3, 0)
static void set_message(Screen *screen, Role role, const char *format, va_list arguments) {
    Error words;
    vsnprintf(words.text, sizeof words.text, format, arguments);
    capitalize(words.text);
    buffer_clear(&screen->message);
    buffer_printf(&screen->message, "%s", words.text);
    screen->message_role = role;
}

void screen_say(Screen *screen, const char *format, ...) {
    va_list arguments;
    va_start(arguments, format);
    set_message(screen, ROLE_STRONG, format, arguments);
    va_end(arguments);
}

void screen_warn(Screen *screen, const char *format, ...) {
    va_list arguments;
    va_start(arguments, format);
    set_message(screen, ROLE_BAD, format, arguments);
    va_end(arguments);
}

static void release_dialog(Dialog dialog) {
    if (dialog.release) {
        dialog.release(dialog.state);
    }
    free(dialog.state);
}

void screen_open_dialog(Screen *screen, Dialog dialog) {
    release_dialog(screen->dialog);
    screen->dialog = dialog;
    screen->after_dialog = NULL;
}

void screen_after_dialog(Screen *screen, void (*next)(Screen *screen)) {
    screen->after_dialog = next;
}

void screen_share_rate(Screen *screen, Rate rate, unsigned *followed) {
    if (rate.count > 0) {
        screen->rate = rate;
        *followed = ++screen->rate_revision;
    }
    if (rate.seconds == 0 && rate.count > 1) {
        screen_say(screen, "That is %g requests in each step. For an hour, type %g/h.", rate.count,
                   rate.count);
    }
}

bool screen_has_new_rate(const Screen *screen, unsigned *followed) {
    const bool is_new = *followed != screen->rate_revision;
    *followed = screen->rate_revision;
    return is_new;
}

void screen_open(Screen *screen, Document *document) {
    *screen = (Screen){.document = document, .jobs = job_pool_open()};
    screen_show(screen, VIEW_GRID);
    if (document->file.notice.length > 0) {
        screen_say(screen, "%s", buffer_text(&document->file.notice));
    }
}

void screen_close(Screen *screen) {
    release_dialog(screen->dialog);
    export_close(screen);
    for (ViewId id = 0; id < VIEW_COUNT; id++) {
        if (screen->views[id]) {
            screen_view(id)->close(screen->views[id]);
        }
    }
    job_pool_close(screen->jobs);
    buffer_free(&screen->message);
}

double screen_update(Screen *screen) {
    job_pool_collect(screen->jobs);
    export_update(screen);
    const double wait =
        screen_view(screen->shown)->update(screen->views[screen->shown], clock_seconds());
    return job_pool_progress(screen->jobs).title ? fmin(wait, PROGRESS_INTERVAL) : wait;
}

void screen_live_keys(Screen *screen, LiveKeys *live) {
    live->count = 0;
    screen_view(screen->shown)->keys(screen->views[screen->shown], live);
    keys_add(live, &SCREEN_KEYS, screen);
}

void screen_draw(Screen *screen, Canvas *canvas) {
    canvas_clear(canvas);
    const Rect area = bars_view_area(canvas);
    if (area.width < VIEW_MIN_WIDTH || area.height < VIEW_MIN_HEIGHT) {
        bars_draw_too_small(canvas);
        return;
    }
    const Rect whole = canvas_clip(canvas, area);
    screen_view(screen->shown)->draw(screen->views[screen->shown], canvas, area);
    canvas->clip = whole;
    bars_draw(screen, canvas);
    if (screen->dialog.state) {
        canvas->button_count = 0;
        canvas_fade(canvas, area);
        screen->dialog.draw(screen->dialog.state, canvas, area);
    }
}

/* The dialog is set aside meanwhile, so that its handler may open the next one. */
static void handle_in_dialog(Screen *screen, Event event) {
    const Dialog dialog = screen->dialog;
    screen->dialog = (Dialog){0};
    const bool escaped = event.kind == EVENT_KEY && event.key == PRESS_ESCAPE;
    if (escaped || dialog.handle(dialog.state, event) || screen->dialog.state) {
        release_dialog(dialog);
        if (!screen->dialog.state && screen->after_dialog) {
            screen->after_dialog(screen);
        }
    } else {
        screen->dialog = dialog;
    }
}

void screen_handle(Screen *screen, const Canvas *canvas, Event event) {
    buffer_clear(&screen->message);
    if (event.kind == EVENT_CLICK && canvas_button_at(canvas, event.x, event.y) != PRESS_NONE) {
        event = (Event){.kind = EVENT_KEY, .key = canvas_button_at(canvas, event.x, event.y)};
    }
    const View *view = screen_view(screen->shown);
    if (screen->dialog.state) {
        handle_in_dialog(screen, event);
    } else if (view->type && view->type(screen->views[screen->shown], event)) {
        return;
    } else if (event.kind == EVENT_KEY) {
        LiveKeys live;
        Binding binding;
        screen_live_keys(screen, &live);
        const Action *action = keys_find(&live, event.key, &binding);
        if (action) {
            binding.keymap->handle(binding.target, action->id);
        }
    } else if (event.kind == EVENT_PASTE) {
        screen_say(screen,
                   "Pasted text is ignored here: it goes only into a box that asks for text.");
    } else if (view->point) {
        view->point(screen->views[screen->shown], event);
    }
}
