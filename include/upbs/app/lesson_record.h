/* Which lessons the user has finished, remembered from one start to the next. A lesson is known by
 * its title and its file's name, so that moving the file keeps its tick. */
#ifndef UPBS_APP_LESSON_RECORD_H
#define UPBS_APP_LESSON_RECORD_H

#include "upbs/app/lesson.h"

bool lesson_record_has(const Lesson *lesson);

/* STATUS_FAILED if the record cannot be written. */
Status lesson_record_add(const Lesson *lesson, Error *error);

#endif
