/* Sets of escorts are numbered in colexicographic order. Each has a bit for every place of the
 * requested load, so undoing one run serves all those places at once. */
#include "config.h"

#include "solve/search/census.h"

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
} Census;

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

bool census_fits(const Layout *layout, int escort_count) {
    const int places = count_places(layout);
    return choose(places, escort_count) * max_int(places, WORD_BITS) <= SEARCH_EXACT_STATES;
}

/* What escort number `index` of a set adds to the set's number by standing on `place`. */
static int *term(const Census *census, int index, int place) {
    return &census->binomials[index * (census->places - census->escorts + 1) + place - index];
}

static void fill_binomials(Census *census) {
    const int spare = census->places - census->escorts;
    census->binomials = alloc_array((size_t)census->escorts * (size_t)(spare + 1), sizeof(int));
    for (int index = 0; index < census->escorts; index++) {
        for (int place = index + 1; place <= index + spare; place++) {
            *term(census, index, place) = *term(census, index, place - 1) +
                                          (index > 0 ? *term(census, index - 1, place - 1) : 1);
        }
    }
}

static void first_set(Census *census) {
    for (int i = 0; i < census->escorts; i++) {
        census->set[i] = i;
    }
    census->set[census->escorts] = census->places;
}

static void next_set(Census *census) {
    int i = 0;
    for (; i + 1 < census->escorts && census->set[i] + 1 == census->set[i + 1]; i++) {
        census->set[i] = i;
    }
    census->set[i]++;
}

/* The number of the set in hand, `number`, once its escort `index` has gone to `place`; or -1 if
 * another escort stands there. */
static int renumber(const Census *census, int number, int index, int place) {
    const int *set = census->set;
    number -= *term(census, index, set[index]);
    for (; set[index + 1] <= place; index++) {
        if (set[index + 1] == place) {
            return -1;
        }
        number += *term(census, index, set[index + 1]) - *term(census, index + 1, set[index + 1]);
    }
    for (; index > 0 && set[index - 1] >= place; index--) {
        if (set[index - 1] == place) {
            return -1;
        }
        number += *term(census, index, set[index - 1]) - *term(census, index - 1, set[index - 1]);
    }
    return number + *term(census, index, place);
}

static Word bit_of(int place) {
    return (Word)1 << ((unsigned)place % WORD_BITS);
}

static size_t word_of(int place) {
    return (unsigned)place / WORD_BITS;
}

static Word *row_of(const Census *census, Word *table, int number) {
    return table + (size_t)number * (size_t)census->words;
}

/* Undoes each run that brought escort `index` to its place from the direction `way`. */
static void undo_runs(Census *census, int number, int index, Direction way) {
    const Floor *floor = census->floor;
    const Word *after = row_of(census, census->frontier, number);
    const int last = census->set[index];
    Cell cell = floor_link(floor, census->cell_of[last], way);
    Word before[MAX_WORDS];
    before[0] = after[0];
    for (int word = 1; word < census->words; word++) {
        before[word] = after[word];
    }
    for (int behind = last; cell != NO_CELL; cell = floor_link(floor, cell, way)) {
        const int place = census->place_of[cell];
        const int earlier = renumber(census, number, index, place);
        if (earlier < 0) {
            return;
        }
        if (after[word_of(place)] & bit_of(place)) {
            before[word_of(place)] &= ~bit_of(place);
            if (behind == last || floor->moves == MOVES_BLOCK) {
                before[word_of(behind)] |= bit_of(behind);
            }
        }
        Word *next = row_of(census, census->next, earlier);
        for (int word = 0; word < census->words; word++) {
            next[word] |= before[word];
        }
        if (floor->moves == MOVES_SINGLE) {
            return;
        }
        behind = place;
    }
}

static Status spread(Census *census, const Control *control, Error *error) {
    first_set(census);
    for (int number = 0; number < census->sets; number++, next_set(census)) {
        const Status status = number % SETS_PER_CHECK ? STATUS_OK : control_check(control, error);
        if (status != STATUS_OK) {
            return status;
        }
        Word any = 0;
        for (int word = 0; word < census->words; word++) {
            any |= row_of(census, census->frontier, number)[word];
        }
        for (int index = 0; any && index < census->escorts; index++) {
            for (Direction way = 0; way < DIRECTION_COUNT; way++) {
                undo_runs(census, number, index, way);
            }
        }
    }
    return STATUS_OK;
}

/* Makes the instances just reached the frontier, tallies them and returns their count. */
static int64_t settle(Census *census, int steps, Evaluation *evaluation) {
    int64_t reached = 0;
    size_t at = 0;
    for (int number = 0; number < census->sets; number++) {
        for (int word = 0; word < census->words; word++, at++) {
            Word fresh = census->next[at] & ~census->seen[at];
            census->frontier[at] = fresh;
            census->seen[at] |= fresh;
            for (; fresh; fresh &= fresh - 1) {
                const Cell cell = census->cell_of[word * WORD_BITS + __builtin_ctzll(fresh)];
                evaluation->per_cell[cell].total += steps;
                evaluation->per_cell[cell].unreachable--;
                reached++;
            }
        }
    }
    return reached;
}

/* The first frontier has the load on any output that holds no escort. */
static void start_from_outputs(Census *census) {
    Word outputs[MAX_WORDS] = {0};
    for (int place = 0; place < census->places; place++) {
        if (census->floor->layout->output[census->cell_of[place]]) {
            outputs[word_of(place)] |= bit_of(place);
        }
    }
    first_set(census);
    for (int number = 0; number < census->sets; number++, next_set(census)) {
        Word *frontier = row_of(census, census->frontier, number);
        memcpy(frontier, outputs, (size_t)census->words * sizeof(Word));
        memcpy(row_of(census, census->seen, number), outputs, (size_t)census->words * sizeof(Word));
        for (int i = 0; i < census->escorts; i++) {
            frontier[word_of(census->set[i])] &= ~bit_of(census->set[i]);
        }
    }
}

Status census_take(const Floor *floor, int escort_count, Control *control, Evaluation *evaluation,
                   Error *error) {
    Census census = {.floor = floor, .escorts = escort_count};
    const int64_t per_cell = (int64_t)choose(count_places(floor->layout) - 1, escort_count);
    int64_t instances = 0;
    for (Cell cell = 0; cell < floor->cells; cell++) {
        if (floor->layout->axis[cell] != AXIS_NONE) {
            census.cell_of[census.places] = cell;
            census.place_of[cell] = census.places++;
        }
        if (layout_is_storage(floor->layout, cell)) {
            evaluation->per_cell[cell] = (Tally){.instances = per_cell, .unreachable = per_cell};
            instances += per_cell;
        }
    }
    census.words = (census.places + WORD_BITS - 1) / WORD_BITS;
    census.sets = (int)choose(census.places, escort_count);
    const size_t table = (size_t)census.sets * (size_t)census.words;
    census.seen = alloc_array(3 * table, sizeof(Word));
    census.frontier = census.seen + table;
    census.next = census.frontier + table;
    fill_binomials(&census);
    start_from_outputs(&census);

    Status status = STATUS_OK;
    int64_t done = 0;
    for (int steps = 1; done < instances; steps++) {
        control_report(control, "Searching every instance", (double)done / (double)instances);
        status = spread(&census, control, error);
        const int64_t reached = status == STATUS_OK ? settle(&census, steps, evaluation) : 0;
        if (reached == 0) {
            break;
        }
        done += reached;
    }
    free(census.seen);
    free(census.binomials);
    return status;
}
