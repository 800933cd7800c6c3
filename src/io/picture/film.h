/* A retrieval in time: a GIF that plays, or a PDF with a page a step. */
#ifndef UPBS_IO_PICTURE_FILM_H
#define UPBS_IO_PICTURE_FILM_H

#include "io/picture/story.h"
#include "upbs/io/picture.h"

Status film_write(const PictureFile *file, PictureFormat format, PlanReplay *story,
                  Control *control, Error *error);

#endif
