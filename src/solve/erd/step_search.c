/* Dijkstra's method over sets of escorts, which undoes one step at a time: a run or, with parallel
 * moves, any runs that share no cell. What a set's row gains at one moment joins a list. A step has
 * one of only two durations, so two cursors into that list do the work of a heap. */
#include "config.h"

#include <stdlib.h>
#include <string.h>

#include "solve/erd/escort_sets.h"
#include "upbs/base/alloc.h"

enum { STEPS_PER_CHECK = 1 << 16 };

typedef struct {
    int64_t time;
    int number;
} SetGain;

/* The steps of one duration. */
typedef struct {
    int duration;
    bool horizontal; /* whether they may hold such runs */
    bool vertical;
    int cursor;
} StepKind;

typedef struct {
    const EscortSets *sets;
    const ErdRequest *request;
    StepKind kinds[2];
    int kind_count;
    Word *known;
    Word *fresh; /* what each set has gained at this moment */
    int *touched;
    int touched_count;

    SetGain *gains;
    Word *gained; /* a row for each */
    int gain_count;
    int gain_capacity;
    int gained_capacity;
    int64_t steps_undone;
    int64_t next_check;

    /* The step that is being undone. */
    int after[MAX_CELLS + 1]; /* the escorts' places, rising */
    int before[MAX_CELLS];    /* and where each stood */
    bool used[MAX_CELLS];
} StepSearch;

static int number_before(const StepSearch *search) {
    const int escorts = search->sets->escorts;
    int sorted[MAX_CELLS];
    for (int i = 0; i < escorts; i++) {
        int to = i;
        for (; to > 0 && sorted[to - 1] > search->before[i]; to--) {
            sorted[to] = sorted[to - 1];
        }
        sorted[to] = search->before[i];
    }
    int number = 0;
    for (int i = 0; i < escorts; i++) {
        number += escort_sets_term(search->sets, i, sorted[i]);
    }
    return number;
}

static void reach(StepSearch *search, const Word *loads) {
    const int words = search->sets->words;
    const int number = number_before(search);
    Word *known = &search->known[(size_t)number * (size_t)words];
    Word *fresh = &search->fresh[(size_t)number * (size_t)words];
    search->steps_undone++;
    Word gains = 0;
    for (int word = 0; word < words; word++) {
        gains |= loads[word] & ~known[word];
    }
    if (!gains) {
        return;
    }
    Word earlier = 0;
    for (int word = 0; word < words; word++) {
        earlier |= fresh[word];
        fresh[word] |= loads[word] & ~known[word];
        known[word] |= loads[word];
    }
    if (!earlier) {
        search->touched[search->touched_count++] = number;
    }
}

static void undo_steps(StepSearch *search, const StepKind *kind, int first, const Word *loads);

/* Undoes each run that brought escort `index` to its place from the direction `way`. */
static void undo_runs(StepSearch *search, const StepKind *kind, int index, Direction way,
                      const Word *after) {
    const EscortSets *sets = search->sets;
    const EvaluateOptions *options = &search->request->options;
    const int last = search->after[index];
    Word loads[MAX_WORDS];
    memcpy(loads, after, (size_t)sets->words * sizeof(Word));
    int behind = last;
    for (int place = sets->links[last][way]; place != NO_PLACE && !search->used[place];
         place = options->moves == MOVES_SINGLE ? NO_PLACE : sets->links[place][way]) {
        if (loads[place_word(place)] & place_bit(place)) {
            loads[place_word(place)] &= ~place_bit(place);
            if (behind == last || options->moves == MOVES_BLOCK) {
                loads[place_word(behind)] |= place_bit(behind);
            }
        }
        search->used[place] = true;
        search->before[index] = behind = place;
        reach(search, loads);
        if (options->parallel) {
            undo_steps(search, kind, index + 1, loads);
        }
    }
    for (; behind != last; behind = sets->links[behind][direction_opposite(way)]) {
        search->used[behind] = false;
    }
    search->before[index] = last;
}

/* Adds to the step one more run, by escort `first` or a later one. */
static void undo_steps(StepSearch *search, const StepKind *kind, int first, const Word *loads) {
    for (int index = first; index < search->sets->escorts; index++) {
        for (Direction way = 0; way < DIRECTION_COUNT; way++) {
            if (direction_is_horizontal(way) ? kind->horizontal : kind->vertical) {
                undo_runs(search, kind, index, way, loads);
            }
        }
    }
}

static int64_t due_time(const StepSearch *search, const StepKind *kind) {
    return kind->cursor < search->gain_count ? search->gains[kind->cursor].time + kind->duration
                                             : INT64_MAX;
}

static Status undo_due(StepSearch *search, StepKind *kind, int64_t now) {
    const EscortSets *sets = search->sets;
    Status status = STATUS_OK;
    for (; status == STATUS_OK && due_time(search, kind) == now; kind->cursor++) {
        escort_sets_find(sets, sets->escorts, search->gains[kind->cursor].number, search->after);
        for (int i = 0; i < sets->escorts; i++) {
            search->before[i] = search->after[i];
            search->used[search->after[i]] = true;
        }
        undo_steps(search, kind, 0, &search->gained[kind->cursor * sets->words]);
        for (int i = 0; i < sets->escorts; i++) {
            search->used[search->after[i]] = false;
        }
        search->steps_undone += sets->escorts;
        if (search->steps_undone >= search->next_check) {
            search->next_check = search->steps_undone + STEPS_PER_CHECK;
            status = control_check(search->request->control, NULL);
        }
    }
    return status;
}

static void list_gain(StepSearch *search, SetGain gain, const Word *row) {
    const int words = search->sets->words;
    const int index = search->gain_count++;
    search->gains = alloc_reserve(search->gains, &search->gain_capacity, index + 1, sizeof gain);
    search->gained = alloc_reserve(search->gained, &search->gained_capacity, index + 1,
                                   (size_t)words * sizeof(Word));
    search->gains[index] = gain;
    memcpy(&search->gained[index * words], row, (size_t)words * sizeof(Word));
}

/* Drops the gains that both cursors have passed, once they are half of the list. */
static void forget_gains(StepSearch *search) {
    const int words = search->sets->words;
    const int passed =
        min_int(search->kinds[0].cursor, search->kinds[search->kind_count - 1].cursor);
    if (2 * passed > search->gain_count) {
        search->gain_count -= passed;
        const size_t kept = (size_t)search->gain_count;
        memmove(search->gains, search->gains + passed, kept * sizeof(SetGain));
        memmove(search->gained, &search->gained[passed * words],
                kept * (size_t)words * sizeof(Word));
        for (int i = 0; i < search->kind_count; i++) {
            search->kinds[i].cursor -= passed;
        }
    }
}

/* Lists and counts the moment's gains. Returns how many instances they hold. */
static int64_t settle(StepSearch *search, int64_t now, PlaceTotal *totals) {
    const EscortSets *sets = search->sets;
    int64_t reached = 0;
    forget_gains(search);
    for (int i = 0; i < search->touched_count; i++) {
        const int number = search->touched[i];
        Word *fresh = &search->fresh[(size_t)number * (size_t)sets->words];
        list_gain(search, (SetGain){now, number}, fresh);
        for (int word = 0; word < sets->words; word++) {
            reached += escort_sets_count(sets, number, word, fresh[word], now, totals);
            fresh[word] = 0;
        }
    }
    search->touched_count = 0;
    return reached;
}

/* A parallel step takes as long as its slowest run. */
static void find_kinds(StepSearch *search) {
    const EvaluateOptions options = search->request->options;
    const RunTimes times = evaluate_options_run_costs(options);
    const bool rows_fit = times.east_west <= times.north_south;
    const bool columns_fit = times.north_south <= times.east_west;
    search->kinds[0] = (StepKind){times.east_west, true, columns_fit && options.parallel, 0};
    search->kinds[1] = (StepKind){times.north_south, rows_fit && options.parallel, true, 0};
    search->kind_count = rows_fit && columns_fit && options.parallel ? 1 : 2;
}

static Status run_moments(StepSearch *search, PlaceTotal *totals) {
    const EscortSets *sets = search->sets;
    for (int number = 0; number < sets->count; number++) {
        list_gain(search, (SetGain){0, number}, &search->known[number * sets->words]);
    }
    Status status = STATUS_OK;
    for (int64_t reached = 0; status == STATUS_OK && reached < sets->instances;) {
        erd_request_report(search->request, "Searching every instance",
                           (double)reached / (double)sets->instances);
        const int64_t first = due_time(search, &search->kinds[0]);
        const int64_t second = due_time(search, &search->kinds[search->kind_count - 1]);
        const int64_t now = first < second ? first : second;
        if (now == INT64_MAX) {
            break;
        }
        for (int i = 0; i < search->kind_count && status == STATUS_OK; i++) {
            status = undo_due(search, &search->kinds[i], now);
        }
        reached += settle(search, now, totals);
    }
    return status;
}

Status step_search_run(const EscortSets *sets, const ErdRequest *request, PlaceTotal *totals) {
    StepSearch *search = alloc_array(1, sizeof *search);
    search->sets = sets;
    search->request = request;
    search->known = escort_sets_retrieved(sets);
    search->fresh = alloc_array((size_t)sets->count * (size_t)sets->words, sizeof(Word));
    search->touched = alloc_array((size_t)sets->count, sizeof(int));
    find_kinds(search);
    const Status status = run_moments(search, totals);
    free(search->known);
    free(search->fresh);
    free(search->touched);
    free(search->gains);
    free(search->gained);
    free(search);
    return status;
}
