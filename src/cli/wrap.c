#include "config.h"

#include "cli/wrap.h"

#include <stdio.h>
#include <string.h>

enum { PAGE_WIDTH = 79 };

void wrap_print(int used, int indent, const char *text) {
    if (used >= indent) {
        putchar('\n');
        used = 0;
    }
    while (*text) {
        int length = (int)strlen(text);
        if (length > PAGE_WIDTH - indent) {
            length = PAGE_WIDTH - indent;
            while (length > 1 && text[length] != ' ') {
                length--;
            }
        }
        printf("%*s%.*s\n", indent - used, "", length, text);
        text += length + (text[length] == ' ');
        used = 0;
    }
}
