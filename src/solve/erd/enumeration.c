/* Sets of escorts are numbered in colexicographic order. Each has a bit for every place of the
 * requested load, so undoing one run serves all those places at once. */
#include "config.h"

#include "solve/erd/enumeration.h"

#include <stdlib.h>
#include <string.h>

#include "upbs/base/alloc.h"
#include "upbs/solve/search.h"

enum { WORD_BITS = 64, MAX_WORDS = MAX_CELLS / WORD_BITS, SETS_PER_CHECK = 1024 };

typedef uint64_t Word;

/* A *place* is a cell that is not X, numbered in the cells' order. */
typedef struct {
    const Floor *floor;
    int escorts;
    int places;
    int words; /* for one set */
    int sets;
    Cell cell_of[MAX_CELLS];
    int place_of[MAX_CELLS];
    int *binomials;
    int set[MAX_CELLS + 1]; /* the places of the set in hand, rising; then `places` */
    Word *seen;
    Word *frontier;
    Word *next;
} Enumeration;

static int count_places(const Layout *layout) {
    return layout_cell_count(layout) - layout_count_axis(layout, AXIS_NONE);
}

static double choose(int count, int chosen) {
    double ways = 1;
    for (int i = 0; i < min_int(chosen, count - chosen) && ways <= SEARCH_EXACT_STATES; i++) {
        ways = ways * (count - i) / (i + 1);
    }
    return ways;
}

bool enumeration_fits(const Layout *layout, int escort_count) {
    const int places = count_places(layout);
    return choose(places, escort_count) * max_int(places, WORD_BITS) <= SEARCH_EXACT_STATES;
}

/* What escort number `index` of a set adds to the set's number by standing on `place`. */
static int *term(const Enumeration *enumeration, int index, int place) {
    return &enumeration->binomials[index * (enumeration->places - enumeration->escorts + 1) +
                                   place - index];
}

static void fill_binomials(Enumeration *enumeration) {
    const int spare = enumeration->places - enumeration->escorts;
    enumeration->binomials =
        alloc_array((size_t)enumeration->escorts * (size_t)(spare + 1), sizeof(int));
    for (int index = 0; index < enumeration->escorts; index++) {
        for (int place = index + 1; place <= index + spare; place++) {
            *term(enumeration, index, place) =
                *term(enumeration, index, place - 1) +
                (index > 0 ? *term(enumeration, index - 1, place - 1) : 1);
        }
    }
}

static void first_set(Enumeration *enumeration) {
    for (int i = 0; i < enumeration->escorts; i++) {
        enumeration->set[i] = i;
    }
    enumeration->set[enumeration->escorts] = enumeration->places;
}

static void next_set(Enumeration *enumeration) {
    int i = 0;
    for (; i + 1 < enumeration->escorts && enumeration->set[i] + 1 == enumeration->set[i + 1];
         i++) {
        enumeration->set[i] = i;
    }
    enumeration->set[i]++;
}

/* The number of the set in hand, `number`, once its escort `index` has gone to `place`; or -1 if
 * another escort stands there. */
static int renumber(const Enumeration *enumeration, int number, int index, int place) {
    const int *set = enumeration->set;
    number -= *term(enumeration, index, set[index]);
    for (; set[index + 1] <= place; index++) {
        if (set[index + 1] == place) {
            return -1;
        }
        number += *term(enumeration, index, set[index + 1]) -
                  *term(enumeration, index + 1, set[index + 1]);
    }
    for (; index > 0 && set[index - 1] >= place; index--) {
        if (set[index - 1] == place) {
            return -1;
        }
        number += *term(enumeration, index, set[index - 1]) -
                  *term(enumeration, index - 1, set[index - 1]);
    }
    return number + *term(enumeration, index, place);
}

static Word bit_of(int place) {
    return (Word)1 << ((unsigned)place % WORD_BITS);
}

static size_t word_of(int place) {
    return (unsigned)place / WORD_BITS;
}

static Word *row_of(const Enumeration *enumeration, Word *table, int number) {
    return table + (size_t)number * (size_t)enumeration->words;
}

/* Undoes each run that brought escort `index` to its place from the direction `way`. */
static void undo_runs(Enumeration *enumeration, int number, int index, Direction way) {
    const Floor *floor = enumeration->floor;
    const Word *after = row_of(enumeration, enumeration->frontier, number);
    const int last = enumeration->set[index];
    Cell cell = floor_link(floor, enumeration->cell_of[last], way);
    Word before[MAX_WORDS];
    before[0] = after[0];
    for (int word = 1; word < enumeration->words; word++) {
        before[word] = after[word];
    }
    for (int behind = last; cell != NO_CELL; cell = floor_link(floor, cell, way)) {
        const int place = enumeration->place_of[cell];
        const int earlier = renumber(enumeration, number, index, place);
        if (earlier < 0) {
            return;
        }
        if (after[word_of(place)] & bit_of(place)) {
            before[word_of(place)] &= ~bit_of(place);
            if (behind == last || floor->moves == MOVES_BLOCK) {
                before[word_of(behind)] |= bit_of(behind);
            }
        }
        Word *next = row_of(enumeration, enumeration->next, earlier);
        for (int word = 0; word < enumeration->words; word++) {
            next[word] |= before[word];
        }
        if (floor->moves == MOVES_SINGLE) {
            return;
        }
        behind = place;
    }
}

static Status spread(Enumeration *enumeration, const Control *control, Error *error) {
    first_set(enumeration);
    for (int number = 0; number < enumeration->sets; number++, next_set(enumeration)) {
        const Status status = number % SETS_PER_CHECK ? STATUS_OK : control_check(control, error);
        if (status != STATUS_OK) {
            return status;
        }
        Word any = 0;
        for (int word = 0; word < enumeration->words; word++) {
            any |= row_of(enumeration, enumeration->frontier, number)[word];
        }
        for (int index = 0; any && index < enumeration->escorts; index++) {
            for (Direction way = 0; way < DIRECTION_COUNT; way++) {
                undo_runs(enumeration, number, index, way);
            }
        }
    }
    return STATUS_OK;
}

/* Makes the instances just reached the frontier, tallies them and returns their count. */
static int64_t settle(Enumeration *enumeration, int steps, Evaluation *evaluation) {
    int64_t reached = 0;
    size_t at = 0;
    for (int number = 0; number < enumeration->sets; number++) {
        for (int word = 0; word < enumeration->words; word++, at++) {
            Word fresh = enumeration->next[at] & ~enumeration->seen[at];
            enumeration->frontier[at] = fresh;
            enumeration->seen[at] |= fresh;
            for (; fresh; fresh &= fresh - 1) {
                const Cell cell = enumeration->cell_of[word * WORD_BITS + __builtin_ctzll(fresh)];
                evaluation->per_cell[cell].total += steps;
                evaluation->per_cell[cell].unreachable--;
                reached++;
            }
        }
    }
    return reached;
}

/* The first frontier has the load on any output that holds no escort. */
static void start_from_outputs(Enumeration *enumeration) {
    Word outputs[MAX_WORDS] = {0};
    for (int place = 0; place < enumeration->places; place++) {
        if (enumeration->floor->layout->output[enumeration->cell_of[place]]) {
            outputs[word_of(place)] |= bit_of(place);
        }
    }
    first_set(enumeration);
    for (int number = 0; number < enumeration->sets; number++, next_set(enumeration)) {
        Word *frontier = row_of(enumeration, enumeration->frontier, number);
        memcpy(frontier, outputs, (size_t)enumeration->words * sizeof(Word));
        memcpy(row_of(enumeration, enumeration->seen, number), outputs,
               (size_t)enumeration->words * sizeof(Word));
        for (int i = 0; i < enumeration->escorts; i++) {
            frontier[word_of(enumeration->set[i])] &= ~bit_of(enumeration->set[i]);
        }
    }
}

Status enumeration_run(const Floor *floor, int escort_count, Control *control,
                       Evaluation *evaluation, Error *error) {
    Enumeration enumeration = {.floor = floor, .escorts = escort_count};
    const int64_t per_cell = (int64_t)choose(count_places(floor->layout) - 1, escort_count);
    int64_t instances = 0;
    for (Cell cell = 0; cell < floor->cells; cell++) {
        if (floor->layout->axis[cell] != AXIS_NONE) {
            enumeration.cell_of[enumeration.places] = cell;
            enumeration.place_of[cell] = enumeration.places++;
        }
        if (layout_is_storage(floor->layout, cell)) {
            evaluation->per_cell[cell] = (Tally){.instances = per_cell, .unreachable = per_cell};
            instances += per_cell;
        }
    }
    enumeration.words = (enumeration.places + WORD_BITS - 1) / WORD_BITS;
    enumeration.sets = (int)choose(enumeration.places, escort_count);
    const size_t table = (size_t)enumeration.sets * (size_t)enumeration.words;
    enumeration.seen = alloc_array(3 * table, sizeof(Word));
    enumeration.frontier = enumeration.seen + table;
    enumeration.next = enumeration.frontier + table;
    fill_binomials(&enumeration);
    start_from_outputs(&enumeration);

    Status status = STATUS_OK;
    int64_t done = 0;
    for (int steps = 1; done < instances; steps++) {
        control_report(control, "Searching every instance", (double)done / (double)instances);
        status = spread(&enumeration, control, error);
        const int64_t reached = status == STATUS_OK ? settle(&enumeration, steps, evaluation) : 0;
        if (reached == 0) {
            break;
        }
        done += reached;
    }
    free(enumeration.seen);
    free(enumeration.binomials);
    return status;
}
