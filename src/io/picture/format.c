/* The formats, and which of them this build can write. */
#include "config.h"

#include "upbs/io/picture.h"

#include <string.h>
#include <strings.h>

static const char *const EXTENSIONS[] = {
    [PICTURE_SVG] = ".svg", [PICTURE_PDF] = ".pdf", [PICTURE_PNG] = ".png", [PICTURE_GIF] = ".gif"};

/* For each format, the library that this build lacks and the packages to install. */
static const struct {
    const char *library;
    const char *packages;
} MISSING[COUNT_OF(EXTENSIONS)] = {
#if !defined(HAVE_CAIRO)
    [PICTURE_SVG] = {"cairo", "libcairo2-dev and pkg-config"},
    [PICTURE_PDF] = {"cairo", "libcairo2-dev and pkg-config"},
    [PICTURE_PNG] = {"cairo", "libcairo2-dev and pkg-config"},
    [PICTURE_GIF] = {"cairo", "libcairo2-dev, pkg-config and libgif-dev"},
#elif !defined(HAVE_GIFLIB)
    [PICTURE_GIF] = {"giflib", "libgif-dev"},
#else
    {NULL, NULL},
#endif
};

static Status check_build(PictureFormat format, Error *error) {
    if (MISSING[format].library) {
        return error_set(error, STATUS_FAILED,
                         "upbs was built without %s, which %s files need; install %s, and build "
                         "it again",
                         MISSING[format].library, EXTENSIONS[format], MISSING[format].packages);
    }
    return STATUS_OK;
}

Status picture_format(const char *path, PictureFormat *format, Error *error) {
    const char *extension = strrchr(path, '.');
    for (int i = 0; extension && i < COUNT_OF(EXTENSIONS); i++) {
        if (strcasecmp(extension, EXTENSIONS[i]) == 0) {
            *format = (PictureFormat)i;
            return check_build(*format, error);
        }
    }
    return error_set(error, STATUS_INVALID,
                     "'%s' names no picture format; end it in .svg, .pdf, .png or .gif", path);
}

Status picture_moving_format(const char *path, PictureFormat *format, Error *error) {
    const Status status = picture_format(path, format, error);
    if (status == STATUS_OK && *format != PICTURE_GIF && *format != PICTURE_PDF) {
        return error_set(error, STATUS_INVALID,
                         "%s cannot hold an animation; use .gif, or .pdf for a page a step", path);
    }
    return status;
}
