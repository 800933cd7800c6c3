/* A retrieval on one page. */
#ifndef UPBS_IO_PICTURE_STORYBOARD_H
#define UPBS_IO_PICTURE_STORYBOARD_H

#include "io/picture/story.h"
#include "upbs/io/picture.h"

Status storyboard_write(const PictureFile *file, PlanReplay *story, Control *control, Error *error);

#endif
