/* What `upbs export` can show. Each function computes its figures and writes the picture. */
#ifndef UPBS_CLI_EXPORT_SUBJECTS_H
#define UPBS_CLI_EXPORT_SUBJECTS_H

#include "cli/args.h"
#include "upbs/io/picture.h"

typedef struct {
    const Args *args;
    const Scenario *scenario;
    PictureFile file; /* a NULL subtitle asks for the subject's own */
    Control *control;
} ExportRequest;

Status subjects_layout(const ExportRequest *export, Error *error);
Status subjects_heat_map(const ExportRequest *export, Error *error);
Status subjects_traffic(const ExportRequest *export, Error *error);
Status subjects_trade_off(const ExportRequest *export, Error *error);
Status subjects_storyboard(const ExportRequest *export, Error *error);
Status subjects_animation(const ExportRequest *export, Error *error);

#endif
