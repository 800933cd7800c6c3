/* A copy of unsaved edits, kept in the user's state folder and offered back at the next start.
 * A running program holds a lock on its copy, so another never takes it.
 * Start from `Recovery recovery = {0}`. */
#ifndef UPBS_APP_RECOVERY_H
#define UPBS_APP_RECOVERY_H

#include <time.h>

#include "upbs/app/document.h"

typedef struct {
    Buffer stem; /* the path of the lock file; empty while there is no copy */
    int lock;
    time_t written; /* set by recovery_claim */
    Buffer source;  /* the same: what the edits were made to */
} Recovery;

/* Brings the copy up to date: writes it if the document is modified, else removes it. */
Status recovery_keep(Recovery *recovery, const Document *document, Error *error);

/* Locks the newest copy that an ended program left. False if there is none. */
bool recovery_claim(Recovery *recovery);

/* Opens the claimed copy's source, with the edits on top as one that can be undone. */
Status recovery_restore(const Recovery *recovery, Document *document, Error *error);

/* Both end the use of `recovery`: one leaves its copy for a later start, one removes it. */
void recovery_release(Recovery *recovery);
void recovery_discard(Recovery *recovery);

#endif
