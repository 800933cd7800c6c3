/* A design on standard output, as text or with --csv. */
#ifndef UPBS_CLI_DESIGN_REPORT_H
#define UPBS_CLI_DESIGN_REPORT_H

#include "cli/args.h"
#include "cli/table.h"
#include "upbs/design/outputs.h"
#include "upbs/io/layout_file.h"

#define FIGURE_COLUMNS                                                                             \
    "unidimensional,total,instances,erd,increase_pct,throughput_pct,cost,optimal,grid"
#define DESIGN_COLUMNS FIGURE_COLUMNS ",lower_bound"

/* Adds the fields of DESIGN_COLUMNS. */
void report_add_row(Table *table, const Frontier *frontier, int count, double cost_ratio);

/* Prints every row or, if the request has a question, its answer, which --save writes from `file`.
 * STATUS_NO if there is no answer; STATUS_LIMIT if the work stopped before it found one. */
Status report_design(const Args *args, const DesignRequest *request, const Design *design,
                     LayoutFile *file, Error *error);

/* --save writes the best place's layout. */
Status report_outputs(const Args *args, const DesignRequest *request, const OutputRanking *ranking,
                      LayoutFile *file, Error *error);

#endif
