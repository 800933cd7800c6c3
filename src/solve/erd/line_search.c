/* Breadth-first search that undoes a whole line of runs at once. With all escorts but one held
 * still, the last one travels along a line of the floor and carries with it what it has passed:
 * one operation for each cell, where a run at a time takes one for each pair of cells. */
#include "config.h"

#include <stdlib.h>
#include <string.h>

#include "solve/erd/escort_sets.h"
#include "upbs/base/alloc.h"
#include "upbs/base/workers.h"

#define INLINED static inline __attribute__((always_inline))

enum {
    STATES_PER_TASK = 1 << 16,
    LEAST_THREADED_WORDS = 1 << 14,
};

/* What one thread writes. No two share a table, so none needs a lock. */
typedef struct {
    Word *found;
    PlaceTotal *totals;
    int64_t reached;
} LineWorker;

typedef struct {
    const EscortSets *sets;
    const ErdRequest *request;
    int still_sets; /* the sets of one escort fewer */
    int task_size;  /* in sets */
    int *lines;     /* each unbroken line's places, and then NO_PLACE */
    int line_length;
    Word *known; /* the states within `steps` - 1 of a retrieval */
    int steps;
    LineWorker *workers;
    int worker_count;
} LineSearch;

static void find_lines(LineSearch *search) {
    const EscortSets *sets = search->sets;
    search->lines = alloc_array((size_t)3 * (size_t)sets->places, sizeof(int));
    for (Direction way = EAST; way <= NORTH; way++) {
        for (int first = 0; first < sets->places; first++) {
            const int *links = sets->links[first];
            if (links[direction_opposite(way)] != NO_PLACE || links[way] == NO_PLACE) {
                continue;
            }
            for (int place = first; place != NO_PLACE; place = sets->links[place][way]) {
                search->lines[search->line_length++] = place;
            }
            search->lines[search->line_length++] = NO_PLACE;
        }
    }
}

/* Takes the free escort over `count` places that are `stride` apart in `places`. On each it stands
 * before a run that ends on any earlier one. `rows` says where each of those sets has its row. */
INLINED void undo_line(const Word *restrict known, Word *restrict found, const int *places,
                       const size_t *rows, int count, int stride, int words, MoveRule moves) {
    Word carried[MAX_WORDS];
    for (int word = 0; word < words; word++) {
        carried[word] = 0;
    }
    for (int i = stride; i != count * stride; i += stride) {
        const Word *after = &known[rows[i - stride]];
        const int place = places[i];
        const int behind = places[i - stride];
        const size_t its_word = words == 1 ? 0 : place_word(place);
        const Word its_bit = place_bit(place);
        Word has_load = after[its_word] & its_bit;
#pragma GCC unroll 3
        for (int word = 0; word < words; word++) {
            const Word gone = (size_t)word == its_word ? its_bit : 0;
            has_load |= moves == MOVES_BLOCK ? carried[word] & gone : 0;
            carried[word] = ((moves == MOVES_SINGLE ? 0 : carried[word]) | after[word]) & ~gone;
        }
        const Word moved = place_bit(behind) & -(Word)(has_load != 0);
#pragma GCC unroll 3
        for (int word = 0; word < words; word++) {
            carried[word] |= words == 1 || (size_t)word == place_word(behind) ? moved : 0;
            found[rows[i] + (size_t)word] |= carried[word];
        }
    }
}

/* The row of the set that `still` makes with one more escort, for each place of that escort. */
INLINED void find_rows(const EscortSets *sets, const int *still, int words, size_t *rows) {
    int others = 0;
    for (int index = 0; index < sets->escorts - 1; index++) {
        others += escort_sets_term(sets, index + 1, still[index]);
    }
    for (int index = 0, place = 0; index < sets->escorts; index++, place++) {
        for (; place < still[index]; place++) {
            rows[place] = (size_t)(others + escort_sets_term(sets, index, place)) * (size_t)words;
        }
        rows[place] = SIZE_MAX;
        if (index < sets->escorts - 1) {
            others +=
                escort_sets_term(sets, index, place) - escort_sets_term(sets, index + 1, place);
        }
    }
}

INLINED void undo_sets(const LineSearch *search, int first, Word *found, int words,
                       MoveRule moves) {
    const EscortSets *sets = search->sets;
    int still[MAX_CELLS + 1];
    size_t rows_by_place[MAX_CELLS + 2];
    rows_by_place[NO_PLACE + 1] = SIZE_MAX;
    escort_sets_find(sets, sets->escorts - 1, first, still);
    const int end = min_int(first + search->task_size, search->still_sets);
    for (int number = first; number < end; number++, escort_sets_next(sets->escorts - 1, still)) {
        find_rows(sets, still, words, rows_by_place + 1);
        /* A line ends at a wall, or at one of the other escorts. */
        for (int start = 0, count = 0; start < search->line_length; start += count + 1) {
            const int *places = &search->lines[start];
            size_t rows[MAX_SIDE + 1];
            for (count = 0; (rows[count] = rows_by_place[places[count] + 1]) != SIZE_MAX;) {
                count++;
            }
            if (count > 1) {
                const int last = count - 1;
                undo_line(search->known, found, places, rows, count, 1, words, moves);
                undo_line(search->known, found, places + last, rows + last, count, -1, words,
                          moves);
            }
        }
    }
}

INLINED void undo_sets_by_rule(const LineSearch *search, int first, Word *found, int words) {
    const MoveRule moves = search->request->options.moves;
    if (moves == MOVES_TANDEM) {
        undo_sets(search, first, found, words, MOVES_TANDEM);
    } else if (moves == MOVES_BLOCK) {
        undo_sets(search, first, found, words, MOVES_BLOCK);
    } else {
        undo_sets(search, first, found, words, MOVES_SINGLE);
    }
}

/* Short rows get code of their own, which keeps them in registers. */
static void undo_task(void *context, int task, int worker) {
    const LineSearch *search = context;
    const int first = task * search->task_size;
    Word *found = search->workers[worker].found;
    if (task > 0 && control_check(search->request->control, NULL) != STATUS_OK) {
        return;
    }
    switch (search->sets->words) {
    case 1:
        undo_sets_by_rule(search, first, found, 1);
        break;
    case 2:
        undo_sets_by_rule(search, first, found, 2);
        break;
    case 3:
        undo_sets_by_rule(search, first, found, 3);
        break;
    default:
        undo_sets_by_rule(search, first, found, search->sets->words);
    }
}

/* Makes known what the threads have found, and counts it. */
static void settle_task(void *context, int task, int worker) {
    const LineSearch *search = context;
    const EscortSets *sets = search->sets;
    const int end = min_int((task + 1) * search->task_size, sets->count);
    int64_t reached = 0;
    for (int number = task * search->task_size; number < end; number++) {
        for (int word = 0; word < sets->words; word++) {
            const size_t at = (size_t)number * (size_t)sets->words + (size_t)word;
            Word fresh = 0;
            for (int i = 0; i < search->worker_count; i++) {
                fresh |= search->workers[i].found[at];
            }
            fresh &= ~search->known[at];
            search->known[at] |= fresh;
            reached += escort_sets_count(sets, number, word, fresh, search->steps,
                                         search->workers[worker].totals);
        }
    }
    search->workers[worker].reached += reached;
}

static void run_tasks(LineSearch *search, int sets, WorkerTask *task) {
    workers_run(search->worker_count, (sets + search->task_size - 1) / search->task_size, task,
                search);
}

static Status run_levels(LineSearch *search) {
    const EscortSets *sets = search->sets;
    Status status = STATUS_OK;
    for (int64_t before = -1, reached = 0; before < reached && reached < sets->instances;) {
        erd_request_report(search->request, "Searching every instance",
                           (double)reached / (double)sets->instances);
        search->steps++;
        run_tasks(search, search->still_sets, undo_task);
        status = control_check(search->request->control, NULL);
        if (status != STATUS_OK) {
            break;
        }
        run_tasks(search, sets->count, settle_task);
        before = reached;
        reached = 0;
        for (int i = 0; i < search->worker_count; i++) {
            reached += search->workers[i].reached;
        }
    }
    return status;
}

Status line_search_run(const EscortSets *sets, const ErdRequest *request, PlaceTotal *totals) {
    const size_t table = (size_t)sets->count * (size_t)sets->words;
    LineSearch search = {
        .sets = sets,
        .request = request,
        .still_sets = (int)escort_sets_choose(sets->places, sets->escorts - 1),
        .task_size = max_int(STATES_PER_TASK / sets->places / sets->words, 1),
        .known = escort_sets_retrieved(sets),
        .worker_count = table < LEAST_THREADED_WORDS ? 1 : escort_sets_threads(sets, request),
    };
    find_lines(&search);
    search.workers = alloc_array((size_t)search.worker_count, sizeof *search.workers);
    for (int i = 0; i < search.worker_count; i++) {
        search.workers[i].found = alloc_array(table, sizeof(Word));
        search.workers[i].totals = alloc_array((size_t)sets->places, sizeof(PlaceTotal));
    }
    const Status status = run_levels(&search);
    for (int i = 0; i < search.worker_count; i++) {
        for (int place = 0; place < sets->places; place++) {
            totals[place].total += search.workers[i].totals[place].total;
            totals[place].reached += search.workers[i].totals[place].reached;
        }
        free(search.workers[i].found);
        free(search.workers[i].totals);
    }
    free(search.workers);
    free(search.known);
    free(search.lines);
    return status;
}
