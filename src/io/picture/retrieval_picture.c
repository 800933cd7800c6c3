/* Chooses how to tell a retrieval. */
#include "config.h"

#include "io/picture/film.h"
#include "io/picture/storyboard.h"

Status picture_write_retrieval(const PictureFile *file, const Scenario *scenario, const Plan *plan,
                               PictureTelling telling, Control *control, Error *error) {
    PictureFormat format = PICTURE_SVG;
    Status status = picture_format(file->path, &format, error);
    if (status != STATUS_OK) {
        return status;
    }
    const bool animated = telling == PICTURE_ANIMATION || format == PICTURE_GIF;
    if (animated && format != PICTURE_GIF && format != PICTURE_PDF) {
        return error_set(error, STATUS_INVALID,
                         "%s cannot hold an animation; use .gif, or .pdf for a page a step",
                         file->path);
    }
    PlanReplay story = {0};
    status = replay_read(&story, scenario, plan, error);
    if (status == STATUS_OK) {
        status = animated ? film_write(file, format, &story, control, error)
                          : storyboard_write(file, &story, control, error);
    }
    replay_free(&story);
    return status;
}
