/* What the libFuzzer harnesses share. `.ci/run fuzz` builds and runs them. */
#ifndef UPBS_TESTS_FUZZ_H
#define UPBS_TESTS_FUZZ_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "upbs/base/status.h"
#include "upbs/io/text.h"

#define FUZZ_ORIGIN "fuzzed"

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size);

static inline void fuzz_require(bool holds, const char *promise) {
    if (!holds) {
        fprintf(stderr, "broken promise: %s\n", promise);
        abort();
    }
}

static inline void fuzz_require_no_controls(const char *text, bool allow_newlines) {
    while (*text) {
        const uint32_t character = text_next(&text);
        const bool control = character < 0x20 || (character >= 0x7F && character < 0xA0);
        fuzz_require(!control || (allow_newlines && character == '\n'),
                     "no control character comes out of a reader");
    }
}

static inline void fuzz_require_place(const Error *error) {
    fuzz_require(strncmp(error->text, FUZZ_ORIGIN ":", strlen(FUZZ_ORIGIN ":")) == 0,
                 "a refusal starts with its place");
}

#endif
