/* With one escort, a load can pass from one link to the next only if the escort can get round it.
 * So under every rule it stays within one "room": a largest set of cells that no single cell
 * splits (a biconnected component). A layout is feasible exactly when it is all of one piece and
 * each room has an output. That test takes linear time, so we can afford to search for a repair. */
#include "config.h"

#include "upbs/solve/diagnosis.h"

#include <stdio.h>
#include <string.h>

#include "upbs/base/buffer.h"

typedef enum { FLAW_NONE, FLAW_BOTTLENECK, FLAW_DEAD_END, FLAW_CUT_OFF } FlawKind;

typedef struct {
    FlawKind kind; /* the later the kind, the easier it is to explain */
    Cell cell;
} Flaw;

/* A depth-first walk that finds the rooms (Hopcroft and Tarjan). */
typedef struct {
    const Layout *layout;
    Cell beside[MAX_CELLS][DIRECTION_COUNT];
    Cell root;            /* an output */
    int order[MAX_CELLS]; /* from 1, as visited; 0 if not yet */
    int visited;
    Flaw worst;
    bool flawed[MAX_CELLS];
} Survey;

/* What a walk found below a cell. */
typedef struct {
    int earliest;    /* the lowest order that it links back to */
    bool has_output; /* in the part that shares a room with the cell's parent */
} Branch;

static Cell linked(const Survey *survey, Cell cell, Direction way) {
    const Cell next = survey->beside[cell][way];
    const Axis *axis = survey->layout->axis;
    return next != NO_CELL && axis_allows(axis[cell], way) && axis_allows(axis[next], way)
               ? next
               : NO_CELL;
}

static int count_links(const Survey *survey, Cell cell) {
    int links = 0;
    for (Direction way = EAST; way < DIRECTION_COUNT; way++) {
        links += linked(survey, cell, way) != NO_CELL;
    }
    return links;
}

static void note(Survey *survey, FlawKind kind, Cell cell) {
    survey->flawed[cell] = true;
    if (kind > survey->worst.kind) {
        survey->worst = (Flaw){kind, cell};
    }
}

/* The room that `door` opens onto through `first` has no output. */
static void note_closed_room(Survey *survey, Cell door, Cell first) {
    const bool output_is_dead_end =
        count_links(survey, survey->root) == 1 && survey->order[door] == 2;
    if (count_links(survey, first) == 1) {
        note(survey, FLAW_DEAD_END, first);
    } else if (output_is_dead_end) {
        note(survey, FLAW_DEAD_END, survey->root);
    } else {
        note(survey, FLAW_BOTTLENECK, door);
    }
}

static Branch walk(Survey *survey, Cell cell) {
    const bool is_output = survey->layout->output[cell];
    survey->order[cell] = ++survey->visited;
    Branch branch = {survey->order[cell], is_output};
    for (Direction way = EAST; way < DIRECTION_COUNT; way++) {
        const Cell next = linked(survey, cell, way);
        if (next == NO_CELL) {
            continue;
        }
        if (survey->order[next] > 0) {
            branch.earliest = min_int(branch.earliest, survey->order[next]);
            continue;
        }
        const Branch below = walk(survey, next);
        if (below.earliest < survey->order[cell]) {
            branch.earliest = min_int(branch.earliest, below.earliest);
            branch.has_output = branch.has_output || below.has_output;
        } else if (!below.has_output && !is_output) {
            note_closed_room(survey, cell, next);
        }
    }
    return branch;
}

static void walk_from(Survey *survey, Cell root) {
    const size_t cells = (size_t)layout_cell_count(survey->layout);
    memset(survey->order, 0, cells * sizeof survey->order[0]);
    memset(survey->flawed, 0, cells * sizeof survey->flawed[0]);
    survey->root = root;
    survey->visited = 0;
    survey->worst = (Flaw){FLAW_NONE, NO_CELL};
    walk(survey, root);
}

static Flaw find_flaw(Survey *survey, const Layout *layout) {
    survey->layout = layout;
    walk_from(survey, survey->root);
    const int conveyors = layout_cell_count(layout) - layout_count_axis(layout, AXIS_NONE);
    for (Cell cell = 0; survey->visited < conveyors && cell < layout_cell_count(layout); cell++) {
        if (survey->order[cell] == 0 && layout->axis[cell] != AXIS_NONE) {
            note(survey, FLAW_CUT_OFF, cell);
        }
    }
    return survey->worst;
}

/* Starts from the output with the most links, so that the flaws are seen from the main floor. */
static void survey_init(Survey *survey, const Layout *layout) {
    *survey = (Survey){.layout = layout};
    int most_links = -1;
    for (Cell cell = 0; cell < layout_cell_count(layout); cell++) {
        for (Direction way = EAST; way < DIRECTION_COUNT; way++) {
            survey->beside[cell][way] = layout_beside(layout, cell, way);
        }
        if (layout->output[cell] && count_links(survey, cell) > most_links) {
            most_links = count_links(survey, cell);
            survey->root = cell;
        }
    }
}

/* Lists the unidimensional cells, with those that look most to blame last. */
static int list_suspects(const Survey *survey, Cell *suspects) {
    enum { WORST = 3 };
    const Layout *layout = survey->layout;
    int count = 0;
    for (int blame = 0; blame <= WORST; blame++) {
        for (Cell cell = 0; cell < layout_cell_count(layout); cell++) {
            if (axis_is_unidimensional(layout->axis[cell]) &&
                2 - count_links(survey, cell) + survey->flawed[cell] == blame) {
                suspects[count++] = cell;
            }
        }
    }
    return count;
}

/* Restricts in the feasible `repaired` as many of the suspects as leave it feasible. */
static void restrict_innocent(Survey *survey, const Layout *layout, const Cell *suspects, int count,
                              Layout *repaired) {
    for (int i = 0; i < count; i++) {
        repaired->axis[suspects[i]] = layout->axis[suspects[i]];
    }
    if (find_flaw(survey, repaired).kind == FLAW_NONE) {
        return;
    }
    for (int i = 0; i < count; i++) {
        repaired->axis[suspects[i]] = AXIS_BOTH;
    }
    if (count > 1) {
        restrict_innocent(survey, layout, suspects, count / 2, repaired);
        restrict_innocent(survey, layout, suspects + count / 2, count - count / 2, repaired);
    }
}

static bool is_corner(const Layout *layout, Cell cell) {
    const int col = layout_col(layout, cell);
    const int row = layout_row(layout, cell);
    return (col == 0 || col == layout->cols - 1) && (row == 0 || row == layout->rows - 1);
}

static void describe_flaw(const Survey *survey, Buffer *text) {
    const Layout *layout = survey->layout;
    const Cell cell = survey->worst.cell;
    const CellName name = cell_name(layout, cell);
    const CellName output = cell_name(layout, survey->root);
    if (survey->worst.kind == FLAW_CUT_OFF && count_links(survey, survey->root) == 0) {
        buffer_printf(text, "the output %s is cut off: no load can cross into it", output.text);
    } else if (survey->worst.kind == FLAW_CUT_OFF) {
        buffer_printf(text, "%s is cut off: nothing can travel between it and the output %s",
                      name.text, output.text);
    } else if (survey->worst.kind == FLAW_BOTTLENECK) {
        buffer_printf(text,
                      "%s is a bottleneck: the escort cannot get round a load there to lead it on",
                      name.text);
    } else {
        if (is_corner(layout, cell) && axis_is_unidimensional(layout->axis[cell])) {
            buffer_printf(text, "the corner %s %s, so it is a dead end", name.text,
                          axis_phrase(layout->axis[cell]));
        } else {
            buffer_printf(text, "%s is a dead end", name.text);
        }
        buffer_printf(text, cell == survey->root
                                ? ": the escort cannot get round a load to enter the output"
                                : ": the escort that pulls its load out is trapped behind it");
    }
}

static void describe_repair(const Layout *layout, const bool *at_fault, Buffer *text) {
    enum { MOST_NAMED = 4 };
    Cell cells[MAX_CELLS];
    int count = 0;
    for (Cell cell = 0; cell < layout_cell_count(layout); cell++) {
        if (at_fault[cell]) {
            cells[count++] = cell;
        }
    }
    const int named = count > MOST_NAMED ? MOST_NAMED - 1 : count;
    buffer_printf(text, "; make");
    for (int i = 0; i < named; i++) {
        const bool ends_list = i > 0 && i == count - 1;
        buffer_printf(text, "%s %s", ends_list ? " and" : (i > 0 ? "," : ""),
                      cell_name(layout, cells[i]).text);
    }
    if (named < count) {
        buffer_printf(text, " and %d more", count - named);
    }
    buffer_printf(text, " bidimensional");
}

/* The floor's shape is at fault, so no change of axis can help. */
static void blame_shape(const Survey *survey, Diagnosis *diagnosis, Buffer *text) {
    const bool output_cut_off =
        survey->worst.kind == FLAW_CUT_OFF && count_links(survey, survey->root) == 0;
    if (output_cut_off) {
        diagnosis->at_fault[survey->root] = true;
    } else {
        memcpy(diagnosis->at_fault, survey->flawed, sizeof diagnosis->at_fault);
    }
    describe_flaw(survey, text);
    buffer_printf(text, survey->worst.kind == FLAW_CUT_OFF
                            ? "; join the two with conveyors"
                            : "; add a conveyor beside it to make a way round");
}

static void blame_axes(Survey *survey, Layout *repaired, Diagnosis *diagnosis, Buffer *text) {
    const Layout *layout = survey->layout;
    describe_flaw(survey, text);
    Cell suspects[MAX_CELLS];
    restrict_innocent(survey, layout, suspects, list_suspects(survey, suspects), repaired);
    for (Cell cell = 0; cell < layout_cell_count(layout); cell++) {
        diagnosis->at_fault[cell] = repaired->axis[cell] != layout->axis[cell];
    }
    describe_repair(layout, diagnosis->at_fault, text);
}

bool diagnosis_find(const Layout *layout, Diagnosis *diagnosis) {
    *diagnosis = (Diagnosis){0};
    Layout baseline;
    layout_baseline(layout, &baseline);
    Survey survey;
    survey_init(&survey, layout);
    Buffer text = {0};
    if (layout_count_outputs(layout) == 0) {
        buffer_printf(&text, "there is no output; mark one");
    } else if (find_flaw(&survey, &baseline).kind != FLAW_NONE) {
        blame_shape(&survey, diagnosis, &text);
    } else if (find_flaw(&survey, layout).kind != FLAW_NONE) {
        blame_axes(&survey, &baseline, diagnosis, &text);
    }
    snprintf(diagnosis->reason, sizeof diagnosis->reason, "%s", buffer_text(&text));
    buffer_free(&text);
    return diagnosis->reason[0] != '\0';
}

void diagnosis_explain(const Layout *layout, MoveRule moves, const Evaluation *evaluation,
                       Diagnosis *diagnosis) {
    (void)moves; /* any run can be played as single moves, so the rules agree on what is possible */
    if (evaluation->tally.unreachable == 0 || !diagnosis_find(layout, diagnosis)) {
        *diagnosis = (Diagnosis){.reason = "every load can be retrieved"};
    }
}
