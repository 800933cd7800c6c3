/* Draws a retrieval as a storyboard or an animation. */
#include "config.h"

#include "io/picture/animation.h"
#include "io/picture/storyboard.h"

Status picture_write_retrieval(const PictureFile *file, const Scenario *scenario, const Plan *plan,
                               RetrievalForm form, Control *control, Error *error) {
    PictureFormat format = PICTURE_SVG;
    Status status = (form == PICTURE_ANIMATION ? picture_moving_format
                                               : picture_format)(file->path, &format, error);
    if (status != STATUS_OK) {
        return status;
    }
    const bool animated = form == PICTURE_ANIMATION || format == PICTURE_GIF;
    PlanReplay replay = {0};
    status = replay_read(&replay, scenario, plan, error);
    if (status == STATUS_OK) {
        status = animated ? animation_write(file, format, &replay, control, error)
                          : storyboard_write(file, &replay, control, error);
    }
    replay_free(&replay);
    return status;
}
