/* The LAYOUT operand, and the options that replace what it says. */
#ifndef UPBS_CLI_INPUT_H
#define UPBS_CLI_INPUT_H

#include "cli/args.h"
#include "upbs/io/layout_file.h"

extern const Option LAYOUT_OPTIONS[];    /* --moves --cost-ratio --output --escort --load */
extern const Option RETRIEVAL_OPTIONS[]; /* --parallel --after --objective */

/* Opens `source` and applies the options of both groups. On STATUS_OK the caller frees `file`,
 * whose notice is the caller's to show. */
Status input_read(const Args *args, const char *source, LayoutFile *file, Error *error);

/* The same for the first operand, with any notice printed on standard error. */
Status input_open(const Args *args, LayoutFile *file, Error *error);

#endif
