#include "config.h"

#include "tui/files.h"

#include <stdio.h>

#include "tui/dialog/menu.h"
#include "tui/dialog/picker.h"

typedef enum { SAVE_FIRST, DISCARD, GO_BACK } Answer;

/* `context` is the Errand that waits for the save, or NULL. */
static Status save_to(Screen *screen, void *context, const char *path, Error *error) {
    const Errand *errand = context;
    const Status status = document_save(screen->document, path, error);
    if (status == STATUS_OK) {
        screen_say(screen, "Saved %s", document_path(screen->document));
        if (errand) {
            errand->run(screen);
        }
    }
    return status;
}

static void ask_where(Screen *screen, const Errand *errand) {
    Buffer name = {0};
    if (document_path(screen->document)) {
        buffer_printf(&name, "%s", document_path(screen->document));
    } else {
        document_suggest_name(screen->document, ".csv", &name);
    }
    prompt_open(screen, (Prompt){.title = "Save as",
                                 .text = "A CSV file, which a spreadsheet can edit too.",
                                 .offer = buffer_text(&name),
                                 .accept = save_to,
                                 .context = (void *)errand,
                                 .writes_file = true});
    buffer_free(&name);
}

static void save(Screen *screen, const Errand *errand) {
    const char *path = document_path(screen->document);
    Error error;
    if (!path) {
        ask_where(screen, errand);
    } else if (save_to(screen, (void *)errand, path, &error) != STATUS_OK) {
        screen_warn(screen, "Not saved: %s. Your edits are still here; `S` saves them elsewhere.",
                    error.text);
    }
}

void files_save(Screen *screen) {
    save(screen, NULL);
}

void files_save_as(Screen *screen) {
    ask_where(screen, NULL);
}

static void answer(Screen *screen, void *context, int choice) {
    const Errand *errand = context;
    if (choice == SAVE_FIRST) {
        save(screen, errand);
    } else if (choice == DISCARD) {
        errand->run(screen);
    }
}

void files_guard(Screen *screen, const Errand *errand) {
    static const MenuItem items[] = {[SAVE_FIRST] = {'y', "Yes, save them", NULL},
                                     [DISCARD] = {'n', "No, discard them", NULL},
                                     [GO_BACK] = {'c', "Cancel", NULL}};
    if (!document_is_modified(screen->document)) {
        errand->run(screen);
        return;
    }
    char text[200];
    snprintf(text, sizeof text, "Save the changes to %.150s first?",
             document_label(screen->document));
    menu_open(screen, (Menu){.title = "Unsaved edits",
                             .text = text,
                             .items = items,
                             .count = COUNT_OF(items),
                             .choose = answer,
                             .context = (void *)errand});
}

static Status open_source(Screen *screen, void *context, const char *source, Error *error) {
    (void)context;
    const Status status = document_open(screen->document, source, error);
    if (status == STATUS_OK) {
        const Buffer *notice = &screen->document->file.notice;
        screen_say(screen, "Opened %s%s%s", document_title(screen->document),
                   notice->length > 0 ? ". " : "", buffer_text(notice));
        if (screen->shown == VIEW_LEARN) { /* the one view that does not show the document */
            screen_show(screen, VIEW_GRID);
        }
    }
    return status;
}

static void pick_layout(Screen *screen) {
    picker_open(screen, (Picker){"Open a layout", ".csv .tsv .txt", true, open_source, NULL});
}

void files_open(Screen *screen) {
    static const Errand errand = {pick_layout};
    files_guard(screen, &errand);
}

static Status open_size(Screen *screen, void *context, const char *size, Error *error) {
    Layout layout;
    const Status status = layout_parse_size(size, &layout, error);
    return status == STATUS_OK ? open_source(screen, context, size, error) : status;
}

static void ask_size(Screen *screen) {
    prompt_open(screen, (Prompt){.title = "New grid",
                                 .text = "Columns by rows, up to 64x64.",
                                 .offer = "6x5",
                                 .accept = open_size});
}

void files_new(Screen *screen) {
    static const Errand errand = {ask_size};
    files_guard(screen, &errand);
}

static void quit(Screen *screen) {
    screen->quitting = true;
}

void files_quit(Screen *screen) {
    static const Errand errand = {quit};
    files_guard(screen, &errand);
}
