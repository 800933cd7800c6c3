/* The table that embed.sh generates when the program is built. */
#ifndef UPBS_IO_BUNDLE_DATA_H
#define UPBS_IO_BUNDLE_DATA_H

#include "upbs/io/bundle.h"

/* Ends with an entry whose name is NULL. */
extern const BundledFile BUNDLED_FILES[];

#endif
