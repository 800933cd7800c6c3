#include "config.h"

#include "upbs/app/document.h"

#include <string.h>

/* `source` may point into the old one. */
static void set_source(Document *document, const char *source) {
    Buffer copy = {0};
    buffer_printf(&copy, "%s", strcmp(source, "-") == 0 ? "untitled" : source);
    buffer_free(&document->source);
    document->source = copy;
    document->saved = document->file.scenario;
}

void document_take(Document *document, LayoutFile *file, const char *source) {
    layout_file_free(&document->file);
    history_free(&document->history);
    document->file = *file;
    *file = (LayoutFile){0};
    set_source(document, source);
    history_push(&document->history, &document->file.scenario);
    document->revision++;
}

void document_start(Document *document, const Scenario *scenario, const char *name) {
    LayoutFile file = {.scenario = *scenario};
    document_take(document, &file, name);
}

Status document_open(Document *document, const char *source, Error *error) {
    LayoutFile file = {0};
    const Status status = layout_file_open(source, &file, error);
    if (status == STATUS_OK) {
        document_take(document, &file, source);
    }
    return status;
}

bool document_edit(Document *document, const Scenario *edited) {
    if (scenario_equal(edited, &document->file.scenario)) {
        return false;
    }
    document->file.scenario = *edited;
    history_push(&document->history, edited);
    document->revision++;
    return true;
}

static bool travel(Document *document, int steps) {
    const bool moved = history_move(&document->history, steps, &document->file.scenario);
    document->revision += moved;
    return moved;
}

bool document_undo(Document *document) {
    return travel(document, -1);
}

bool document_redo(Document *document) {
    return travel(document, 1);
}

bool document_is_modified(const Document *document) {
    return !scenario_equal(&document->saved, &document->file.scenario);
}

const char *document_path(const Document *document) {
    return document->file.from_path ? buffer_text(&document->source) : NULL;
}

Status document_save(Document *document, const char *path, Error *error) {
    const Status status = layout_file_save(&document->file, path, error);
    if (status == STATUS_OK) {
        document->file.from_path = true;
        set_source(document, path);
    }
    return status;
}

const char *document_label(const Document *document) {
    const char *source = buffer_text(&document->source);
    const char *slash = strrchr(source, '/');
    return slash ? slash + 1 : source;
}

const char *document_title(const Document *document) {
    return document->file.name.length > 0 ? buffer_text(&document->file.name)
                                          : document_label(document);
}

void document_suggest_name(const Document *document, const char *ending, Buffer *name) {
    const char *label = document_label(document);
    const char *dot = strrchr(label, '.');
    buffer_append(name, label, dot && dot > label ? (size_t)(dot - label) : strlen(label));
    buffer_printf(name, "%s", ending);
}

void document_free(Document *document) {
    layout_file_free(&document->file);
    buffer_free(&document->source);
    history_free(&document->history);
}
