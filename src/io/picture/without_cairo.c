/* Stands in for the drawing code in a build without cairo: each call says what is missing. */
#include "config.h"

#include "upbs/io/picture.h"

#define UNUSED __attribute__((unused))

static Status refuse(const PictureFile *file, Error *error) {
    PictureFormat format = PICTURE_SVG;
    return picture_format(file->path, &format, error);
}

Status picture_write_layout(const PictureFile *file, UNUSED const Scenario *scenario,
                            UNUSED Control *control, Error *error) {
    return refuse(file, error);
}

Status picture_write_heat_map(const PictureFile *file, UNUSED const Layout *layout,
                              UNUSED const PictureHeatMap *map, UNUSED Control *control,
                              Error *error) {
    return refuse(file, error);
}

Status picture_write_plot(const PictureFile *file, UNUSED const Plot *plot, UNUSED Control *control,
                          Error *error) {
    return refuse(file, error);
}

Status picture_write_retrieval(const PictureFile *file, UNUSED const Scenario *scenario,
                               UNUSED const Plan *plan, UNUSED RetrievalForm form,
                               UNUSED Control *control, Error *error) {
    return refuse(file, error);
}

Status picture_write_run(const PictureFile *file, UNUSED const Recording *recording,
                         UNUSED Control *control, Error *error) {
    return refuse(file, error);
}

Status picture_write_report(const PictureFile *file, UNUSED const PictureReport *report,
                            UNUSED Control *control, Error *error) {
    return refuse(file, error);
}
