/* Small helpers that every layer uses. */
#ifndef UPBS_BASE_MACROS_H
#define UPBS_BASE_MACROS_H

#define COUNT_OF(array) ((int)(sizeof(array) / sizeof((array)[0])))

/* A macro's value as a string. */
#define TEXT_OF(macro) QUOTED(macro)
#define QUOTED(words) #words

/* Has the compiler check a printf-style format against its arguments. */
#define PRINTF_LIKE(string, first) __attribute__((format(printf, string, first)))

/* Stores an enum in one byte, for the arrays that hold one per cell. */
#define BYTE_SIZED __attribute__((packed))

static inline int min_int(int a, int b) {
    return a < b ? a : b;
}

static inline int max_int(int a, int b) {
    return a > b ? a : b;
}

/* `low` wins when the range is empty. */
static inline int clamp_int(int value, int low, int high) {
    return max_int(low, min_int(value, high));
}

/* The ending of a regular English noun, as in "%d step%s". */
static inline const char *plural(long long count) {
    return count == 1 ? "" : "s";
}

#endif
