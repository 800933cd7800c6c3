/* A retrieval in time: a GIF that plays, or a PDF with a page a step. */
#ifndef UPBS_IO_PICTURE_ANIMATION_H
#define UPBS_IO_PICTURE_ANIMATION_H

#include "io/picture/plan_marks.h"
#include "upbs/io/picture.h"

Status animation_write(const PictureFile *file, PictureFormat format, PlanReplay *replay,
                       Control *control, Error *error);

#endif
