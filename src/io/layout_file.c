#include "config.h"

#include "upbs/io/layout_file.h"

Status layout_file_open(const char *source, LayoutFile *file, Error *error) {
    Layout layout;
    const Status status = layout_parse_size(source, &layout, error);
    if (status == STATUS_OK) {
        scenario_init(&file->scenario, &layout);
        file->scenario.start[0] = CONTENT_ESCORT;
    }
    return status;
}

void layout_file_free(LayoutFile *file) {
    buffer_free(&file->name);
    buffer_free(&file->comments);
    buffer_free(&file->notice);
}
