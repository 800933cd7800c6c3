#include "config.h"

#include "tui/file_watch.h"

#include <math.h>

#include "tui/files.h"

#define LOOK_SECONDS 0.5
#define SETTLE_SECONDS 0.1 /* a file that is still being written is left alone */

static void act_on_change(FileWatch *watch, Screen *screen) {
    const bool is_news = watch->reported != watch->seen;
    Error error;
    if (document_is_modified(screen->document)) {
        if (is_news) {
            screen_warn(screen, "%s has changed on disk. Your edits stand, and `s` will ask.",
                        document_label(screen->document));
        }
    } else if (files_reload(screen, &error) != STATUS_OK && is_news) {
        screen_warn(screen, "The file has changed, but cannot be read: %s", error.text);
    }
    watch->reported = watch->seen;
}

double file_watch_update(FileWatch *watch, Screen *screen) {
    const bool would_interrupt =
        screen->dialog.state || screen_shown_document(screen) != screen->document;
    if (!document_path(screen->document) || would_interrupt) {
        return INFINITY;
    }
    const double now = clock_seconds();
    if (now >= watch->due) {
        const Fingerprint before = watch->seen;
        watch->seen = document_look_at_disk(screen->document);
        watch->due = now + (watch->seen == before ? LOOK_SECONDS : SETTLE_SECONDS);
        if (watch->seen == before && document_is_outdated(screen->document, watch->seen)) {
            act_on_change(watch, screen);
        }
    }
    return watch->due - now;
}
