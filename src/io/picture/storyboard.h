/* A retrieval on one page. */
#ifndef UPBS_IO_PICTURE_STORYBOARD_H
#define UPBS_IO_PICTURE_STORYBOARD_H

#include "io/picture/plan_marks.h"
#include "upbs/io/picture.h"

Status storyboard_write(const PictureFile *file, PlanReplay *replay, Control *control,
                        Error *error);

#endif
