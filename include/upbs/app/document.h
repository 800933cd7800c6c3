/* The open layout: its edits, their history and where it is saved.
 * Start from `Document document = {0}` and document_take; end with document_free. */
#ifndef UPBS_APP_DOCUMENT_H
#define UPBS_APP_DOCUMENT_H

#include "upbs/app/history.h"
#include "upbs/io/layout_file.h"

/* A hash of a file's bytes. Times would not do: some disks keep them only to the second. */
typedef uint64_t Fingerprint;

enum { NO_FINGERPRINT = 0 }; /* of a file that is gone or cannot be read */

/* Reads a layout as layout_file_open does, and may then change it, as options do. */
typedef struct {
    Status (*read)(const void *context, const char *source, LayoutFile *file, Error *error);
    const void *context;
} DocumentReader;

typedef struct {
    LayoutFile file; /* read `file.scenario` freely; change it only through the functions here */
    Buffer source;   /* the path, bundled name or size that it came from, or was last saved as */
    History history;
    Scenario saved;        /* as it was opened or last saved */
    unsigned revision;     /* grows with every change, so that a view can tell it is out of date */
    unsigned openings;     /* grows whenever it becomes another layout altogether */
    Fingerprint on_disk;   /* of the file, as it was opened or last saved */
    DocumentReader reader; /* for reading it again, until it is saved; may be all zero */
} Document;

/* Starts afresh with `file`, which it takes over and zeroes. */
void document_take(Document *document, LayoutFile *file, const char *source);

/* Starts afresh with a scenario that has no file yet. */
void document_start(Document *document, const Scenario *scenario, const char *name);

/* Opens what layout_file_open does. A failure leaves the document as it was. */
Status document_open(Document *document, const char *source, Error *error);

/* The same through `reader`, whose context must outlive the document. */
Status document_open_with(Document *document, const char *source, DocumentReader reader,
                          Error *error);

/* The fingerprint of its file now, and whether that is another program's work. */
Fingerprint document_look_at_disk(const Document *document);
bool document_is_outdated(const Document *document, Fingerprint on_disk);

/* Reads its file again, as an edit that can be undone. A failure leaves it as it was. */
Status document_reload(Document *document, Error *error);

/* One undoable edit. Returns false, and records nothing, if nothing changes. */
bool document_edit(Document *document, const Scenario *edited);

/* Makes the last edit end in `edited` instead, as a stroke of the mouse goes on. */
void document_extend_edit(Document *document, const Scenario *edited);

/* Both return false at the end of the history. */
bool document_undo(Document *document);
bool document_redo(Document *document);

bool document_is_modified(const Document *document);

/* The file that a plain save replaces; NULL if it has none yet. */
const char *document_path(const Document *document);

/* A failure leaves the old file and the edits as they were. */
Status document_save(Document *document, const char *path, Error *error);

/* The source without its folder, and the layout's name or else the same. */
const char *document_label(const Document *document);
const char *document_title(const Document *document);

/* Appends the label without its extension, and then `ending`: a file name to offer. */
void document_suggest_name(const Document *document, const char *ending, Buffer *name);

void document_free(Document *document);

#endif
