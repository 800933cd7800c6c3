/* Makes plans to draw, and reads pictures back. */
#ifndef UPBS_TESTS_PICTURES_H
#define UPBS_TESTS_PICTURES_H

#include "io/picture/floor.h"
#include "upbs/base/rng.h"

/* Where the drawing starts on a sheet without a heading, in points. */
enum { PICTURES_MARGIN = 14 };

/* Pixels at one to the point, or at `scale`. The caller frees `pixels`. */
typedef struct {
    int width;
    int height;
    double scale;
    Rgb *pixels;
} Image;

/* Random rules, escorts and requests on a random floor of up to 6x6. */
Scenario pictures_random_scenario(Rng *rng);

/* Up to `steps` random legal steps. */
Plan pictures_random_plan(Rng *rng, const Scenario *scenario, int steps);

/* A file's bytes, good until the next call. */
const Buffer *pictures_read(const char *path);

/* How often `part` occurs in a file. */
int pictures_count(const char *path, const char *part);

Image pictures_open_png(const char *path, double scale);

/* The colour at a point of the drawing. */
Rgb pictures_colour(const Image *image, Point at);

/* Asserts that every cell shows what `position` holds. */
void pictures_assert_contents(const Image *image, const FloorPicture *floor,
                              const Position *position);

#endif
