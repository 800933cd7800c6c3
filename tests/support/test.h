/* cmocka, with the headers that it needs first, and a few more assertions. */
#ifndef UPBS_TESTS_TEST_H
#define UPBS_TESTS_TEST_H

#include <setjmp.h>
#include <stdarg.h>
#include <stddef.h>
#include <stdint.h>
#include <string.h>

#include <cmocka.h>

/* Defines a test; none of ours uses cmocka's state. */
#define TEST(name) static void name(void **unused_state __attribute__((unused)))

#define assert_contains(text, part) check_contains(text, part, 1, __FILE__, __LINE__)
#define assert_lacks(text, part) check_contains(text, part, 0, __FILE__, __LINE__)

static inline void check_contains(const char *text, const char *part, int wanted, const char *file,
                                  int line) {
    if ((strstr(text, part) != NULL) != wanted) {
        print_error("\"%s\" is %s:\n", part, wanted ? "missing from" : "unwanted in");
        for (size_t at = 0; at < strlen(text); at += 512) { /* print_error cuts long text */
            print_error("%.512s", text + at);
        }
        _fail(file, line);
    }
}

#endif
