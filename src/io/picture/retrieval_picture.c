/* Draws a retrieval as a storyboard or an animation. */
#include "config.h"

#include "io/picture/animation.h"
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
    PlanReplay replay = {0};
    status = replay_read(&replay, scenario, plan, error);
    if (status == STATUS_OK) {
        status = animated ? animation_write(file, format, &replay, control, error)
                          : storyboard_write(file, &replay, control, error);
    }
    replay_free(&replay);
    return status;
}
