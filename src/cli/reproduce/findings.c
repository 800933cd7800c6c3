#include "config.h"

#include "cli/reproduce/findings.h"

#include <math.h>
#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "cli/table.h"
#include "cli/wrap.h"
#include "upbs/base/alloc.h"

enum { NOTE_INDENT = 4 };

static const char UNKNOWN_CAUSE[] = "The cause is not known.";

Phrase phrase(const char *format, ...) {
    Phrase result;
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(result.text, sizeof result.text, format, arguments);
    va_end(arguments);
    return result;
}

void findings_add(Findings *findings, Finding finding) {
    if (finding.agrees) {
        finding.why = "";
    } else if (!finding.why) {
        finding.why = UNKNOWN_CAUSE;
    }
    findings->rows = alloc_reserve(findings->rows, &findings->capacity, findings->count + 1,
                                   sizeof *findings->rows);
    findings->rows[findings->count++] = finding;
}

void findings_add_words(Findings *findings, Phrase item, Phrase paper, Phrase computed,
                        const char *why) {
    const bool agrees = strcmp(paper.text, computed.text) == 0;
    findings_add(findings, (Finding){item, paper, computed, agrees, .why = why});
}

void findings_add_number(Findings *findings, Phrase item, double paper, double computed,
                         int decimals, const char *why) {
    findings_add_words(findings, item, phrase("%.*f", decimals, paper),
                       phrase("%.*f", decimals, computed), why);
}

static void add_values(Table *table, const Finding *finding, bool with_interval) {
    table_add(table, "%s", finding->item.text);
    table_add(table, "%s", finding->paper.text);
    if (with_interval && finding->ci95 > 0) {
        table_add(table, "%s +-%.2f", finding->computed.text, finding->ci95);
    } else {
        table_add(table, "%s", finding->computed.text);
    }
}

static void print_csv(const Findings *findings) {
    Table table;
    table_init(&table, "item,paper,computed,agrees,computed_ci95,note");
    for (int i = 0; i < findings->count; i++) {
        add_values(&table, &findings->rows[i], false);
        table_add_yes_no(&table, findings->rows[i].agrees);
        table_add_number(&table, findings->rows[i].ci95 > 0 ? findings->rows[i].ci95 : NAN, 2);
        table_add(&table, "%s", findings->rows[i].why);
    }
    table_finish(&table, true);
}

/* The number of a note, from 1. It is added to `notes` if it is new. */
static int number_note(const char **notes, int *count, const char *why) {
    for (int i = 0; i < *count; i++) {
        if (notes[i] == why) {
            return i + 1;
        }
    }
    notes[(*count)++] = why;
    return *count;
}

static void print_for_people(const Findings *findings) {
    const char **notes = alloc_array((size_t)findings->count, sizeof *notes);
    int note_count = 0;
    int agreeing = 0;
    Table table;
    table_init(&table, "item,paper,computed,agrees");
    for (int i = 0; i < findings->count; i++) {
        const Finding *finding = &findings->rows[i];
        add_values(&table, finding, true);
        if (finding->agrees) {
            table_add_yes_no(&table, true);
            agreeing++;
        } else {
            table_add(&table, "no [%d]", number_note(notes, &note_count, finding->why));
        }
    }
    table_finish(&table, false);
    printf("\n%d of %d results agree.\n", agreeing, findings->count);
    for (int i = 0; i < note_count; i++) {
        putchar('\n');
        wrap_print(printf("[%d]", i + 1), NOTE_INDENT, notes[i]);
    }
    free(notes);
}

void findings_finish(Findings *findings, bool as_csv) {
    if (findings->count > 0) {
        (as_csv ? print_csv : print_for_people)(findings);
    }
    free(findings->rows);
    *findings = (Findings){0};
}
