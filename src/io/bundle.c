#include "config.h"

#include "upbs/io/bundle.h"

#include <strings.h>

#include "io/bundle_data.h"

const BundledFile *bundle_at(BundleKind kind, int index) {
    for (const BundledFile *file = BUNDLED_FILES; file->name; file++) {
        if (file->kind == kind && index-- == 0) {
            return file;
        }
    }
    return NULL;
}

const BundledFile *bundle_find(BundleKind kind, const char *name) {
    for (const BundledFile *file = BUNDLED_FILES; file->name; file++) {
        if (file->kind == kind && strcasecmp(file->name, name) == 0) {
            return file;
        }
    }
    return NULL;
}
