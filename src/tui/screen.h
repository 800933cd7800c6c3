/* What the views share: the document, the background jobs, the status line and the dialog. */
#ifndef UPBS_TUI_SCREEN_H
#define UPBS_TUI_SCREEN_H

#include "tui/view.h"
#include "upbs/app/document.h"
#include "upbs/app/job.h"
#include "upbs/sim/settings.h"

/* A box over the view that takes every event until it closes. */
typedef struct {
    void *state; /* from alloc_array; the screen frees it after `release`, which may be NULL */
    void (*draw)(void *state, Canvas *canvas, Rect area);
    bool (*handle)(void *state, Event event); /* returns whether to close; Esc always does */
    void (*release)(void *state);
} Dialog;

typedef struct Export Export;

struct Screen {
    Document *document;
    JobPool *jobs; /* the status line shows their progress, and Esc stops them */
    bool quitting;

    /* The rate of requests that the user gave last, so that a design is made for the rate that it
     * is run at. Its count is 0 until then. */
    Rate rate;
    unsigned rate_revision;

    /* The rest is the screen's own. */
    ViewId shown;
    void *views[VIEW_COUNT];
    Dialog dialog;
    void (*after_dialog)(Screen *screen);
    Buffer message;
    Role message_role;
    Export *exports;
};

/* The open scenario. Change it with document_edit. */
static inline const Scenario *screen_scenario(const Screen *screen) {
    return &screen->document->file.scenario;
}

const View *screen_view(ViewId id);

/* The open document, unless the view shows one of its own, such as a challenge. */
const Document *screen_shown_document(const Screen *screen);

/* Shows a view, opening it first if need be, and returns its state. */
void *screen_show(Screen *screen, ViewId id);

/* A line on the status line until the next key or click. It gets a capital unless it names a
 * file. */
void screen_say(Screen *screen, const char *format, ...) PRINTF_LIKE(2, 3);
void screen_warn(Screen *screen, const char *format, ...) PRINTF_LIKE(2, 3);

/* Replaces any open dialog. A dialog's handler may call it. */
void screen_open_dialog(Screen *screen, Dialog dialog);

/* Has `next` run when the open dialog closes, by Esc too, unless another has replaced it. */
void screen_after_dialog(Screen *screen, void (*next)(Screen *screen));

/* Tells the other views of a rate that the user gave. `followed` is the caller's own copy of
 * `rate_revision`. */
void screen_share_rate(Screen *screen, Rate rate, unsigned *followed);

/* Whether another view has shared a rate since the last call. */
bool screen_has_new_rate(const Screen *screen, unsigned *followed);

/* For the main loop: */

void screen_open(Screen *screen, Document *document);
void screen_close(Screen *screen);

/* Returns the seconds until it must run again, or INFINITY. */
double screen_update(Screen *screen);

void screen_draw(Screen *screen, Canvas *canvas);

/* `canvas` is as last drawn: it knows what stands under the mouse. */
void screen_handle(Screen *screen, const Canvas *canvas, Event event);

void screen_live_keys(Screen *screen, LiveKeys *live);

#endif
