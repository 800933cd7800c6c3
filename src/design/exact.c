/* The least total for every count of cells, by branch and bound.
 *
 * A node is a layout with its *options*: the restrictions that may still be added, each evaluated
 * on that layout, costliest first. Branch i takes option i and keeps only the options after it, so
 * each layout has one path. Restricting a cell never shortens a retrieval, so nothing in a branch
 * beats its option's total. That total can improve only rows from some count up, and the branch is
 * cut when too few cells are left to reach that count. Of options that a symmetry of the node maps
 * onto each other, only the first gets a branch.
 *
 * The tree is searched in passes, each for the next few counts, so that an early stop leaves the
 * low rows proved. The branches two levels down are the *tasks* that threads and shards share out.
 * Among equal totals the lowest task wins, so the answer does not depend on who ran which. */
#include "config.h"

#include <stdlib.h>
#include <string.h>

#include "design/study.h"
#include "design/symmetry.h"
#include "upbs/base/alloc.h"
#include "upbs/base/workers.h"

typedef struct {
    int64_t total;
    Change change;
    int class;       /* shared by the options that are alike by symmetry */
    int cells_after; /* how many other cells the later options restrict */
} Option;

typedef struct {
    Option *options;
    int option_count;
    int count; /* of unidimensional cells */
    Symmetries group;
} Node;

typedef struct {
    int top;    /* a branch of the root */
    int branch; /* a branch of that */
} Task;

typedef struct {
    Study *study;
    Node root;
    Node *tops; /* by branch of the root */
    Task *tasks;
    int task_count;
    int lowest; /* the counts that this pass is for */
    int highest;
} Tree;

/* One task's way down the tree. */
typedef struct {
    const Tree *tree;
    int worker;
    int rank;
    bool exhaustive; /* it keeps every feasible option, for later passes to share */
    int version;     /* of the study, when `to_beat` was read */
    int64_t to_beat[MAX_CELLS + 1];
    Axis axes[MAX_CELLS];
} Descent;

static void read_rows(Descent *descent) {
    Study *study = descent->tree->study;
    if (descent->version == study->version) {
        return;
    }
    pthread_mutex_lock(&study->lock);
    descent->version = study->version;
    for (int count = descent->tree->lowest; count <= descent->tree->highest; count++) {
        const FrontierRow *row = &study->design->best.rows[count];
        const bool wins_ties = row->total != NO_TOTAL && descent->rank < row->rank;
        descent->to_beat[count] = row->total + wins_ties;
    }
    pthread_mutex_unlock(&study->lock);
}

static void begin_descent(Descent *descent, const Tree *tree, int worker, int task) {
    descent->tree = tree;
    descent->worker = worker;
    descent->rank = task + 1;
    descent->exhaustive = tree->tasks == NULL;
    descent->version = -1;
    memcpy(descent->axes, tree->study->start->axis, (size_t)tree->study->cells);
    read_rows(descent);
}

/* How many cells must join a layout of `count` before `total` could improve a row. */
static int cells_needed(const Descent *descent, int count, int64_t total) {
    for (int row = max_int(count + 1, descent->tree->lowest); row <= descent->tree->highest;
         row++) {
        if (total < descent->to_beat[row]) {
            return row - count;
        }
    }
    return MAX_CELLS + 1;
}

static int compare_options(const void *left, const void *right) {
    const Option *a = left;
    const Option *b = right;
    if (a->total != b->total) {
        return a->total > b->total ? -1 : 1;
    }
    return a->class != b->class ? a->class - b->class
                                : symmetry_key(a->change) - symmetry_key(b->change);
}

static void arrange_options(const Study *study, Node *node) {
    for (int i = 0; i < node->option_count; i++) {
        node->options[i].class = symmetry_class(study->start, node->group, node->options[i].change);
    }
    qsort(node->options, (size_t)node->option_count, sizeof *node->options, compare_options);
    bool seen[MAX_CELLS];
    memset(seen, 0, (size_t)study->cells);
    int cells = 0;
    for (int i = node->option_count - 1; i >= 0; i--) {
        Option *option = &node->options[i];
        cells += !seen[option->change.cell];
        seen[option->change.cell] = true;
        option->cells_after = cells - 1;
    }
}

/* Offers the layout that `change` makes, and keeps the change as an option if it may lead on. */
static void consider(Descent *descent, Node *node, Change change, int64_t total) {
    const int count = node->count + 1;
    if (count >= descent->tree->lowest && total < descent->to_beat[count]) {
        descent->axes[change.cell] = change.axis;
        study_offer(descent->tree->study, count, descent->axes, total, descent->rank);
        descent->axes[change.cell] = AXIS_BOTH;
        read_rows(descent);
    }
    if (descent->exhaustive ? total != NO_TOTAL
                            : cells_needed(descent, node->count, total) <= MAX_CELLS) {
        node->options[node->option_count++] = (Option){.total = total, .change = change};
    }
}

/* Evaluates the `inherited` options on the descent's layout. It gives up, leaving none, once they
 * cannot restrict `needed` cells. The caller frees the node's options. */
static void find_options(Descent *descent, Node *node, const Option *inherited, int count,
                         int needed) {
    const Study *study = descent->tree->study;
    const int batch_size = variant_evaluator_batch_size(study->evaluator);
    node->options = alloc_array((size_t)count, sizeof *node->options);
    for (int next = 0; next < count;) {
        if (node->option_count + inherited[next].cells_after + 1 < needed) {
            node->option_count = 0;
            return;
        }
        Change changes[VARIANT_MAX_BATCH];
        Tally tallies[VARIANT_MAX_BATCH];
        int size = 0;
        for (; next < count && size < batch_size; next++) {
            if (descent->axes[inherited[next].change.cell] == AXIS_BOTH) {
                changes[size++] = inherited[next].change;
            }
        }
        if (!variant_evaluator_changes_here(study->evaluator, descent->worker, descent->axes,
                                            changes, size, tallies)) {
            node->option_count = 0;
            return;
        }
        for (int i = 0; i < size; i++) {
            consider(descent, node, changes[i], variant_evaluator_total(tallies[i]));
        }
    }
    arrange_options(study, node);
}

static bool has_branch(const Node *node, int branch) {
    return node->options[branch].class == symmetry_key(node->options[branch].change);
}

/* Restricts the branch's cell in the descent's layout, and returns the node that this makes. */
static Node enter(Descent *descent, const Node *parent, int branch, int needed) {
    const Change change = parent->options[branch].change;
    Node node = {.count = parent->count + 1,
                 .group = symmetry_fixing(descent->tree->study->start, parent->group, change)};
    descent->axes[change.cell] = change.axis;
    find_options(descent, &node, &parent->options[branch + 1], parent->option_count - branch - 1,
                 needed);
    return node;
}

static void explore(Descent *descent, const Node *parent, int branch) {
    const Option *option = &parent->options[branch];
    read_rows(descent);
    const int needed = cells_needed(descent, parent->count + 1, option->total);
    if (needed > option->cells_after || !has_branch(parent, branch)) {
        return;
    }
    Node node = enter(descent, parent, branch, needed);
    for (int i = 0; i < node.option_count; i++) {
        explore(descent, &node, i);
    }
    descent->axes[option->change.cell] = AXIS_BOTH;
    free(node.options);
}

static void plant_root(Tree *tree) {
    const Study *study = tree->study;
    Change *changes = alloc_array(2 * (size_t)study->cells, sizeof *changes);
    const int count =
        variant_evaluator_list_restrictions(study->start->axis, study->cells, changes);
    Option *all = alloc_array((size_t)count, sizeof *all);
    for (int i = 0; i < count; i++) {
        all[i].change = changes[i];
    }
    tree->root = (Node){.count = study->design->best.first, .group = symmetry_find(study->start)};
    Descent descent;
    begin_descent(&descent, tree, 0, 0);
    find_options(&descent, &tree->root, all, count, 0);
    free(all);
    free(changes);
}

static void grow_top(void *context, int branch, int worker) {
    Tree *tree = context;
    control_report(tree->study->control, "proving", (double)branch / tree->root.option_count);
    if (has_branch(&tree->root, branch) && !variant_evaluator_stopped(tree->study->evaluator)) {
        Descent descent;
        begin_descent(&descent, tree, worker, branch);
        tree->tops[branch] = enter(&descent, &tree->root, branch, 0);
    }
}

static void list_tasks(Tree *tree) {
    int capacity = 0;
    for (int top = 0; top < tree->root.option_count; top++) {
        for (int branch = 0; branch < tree->tops[top].option_count; branch++) {
            tree->tasks =
                alloc_reserve(tree->tasks, &capacity, tree->task_count + 1, sizeof *tree->tasks);
            tree->tasks[tree->task_count++] = (Task){top, branch};
        }
    }
}

static void run_task(void *context, int number, int worker) {
    const Tree *tree = context;
    const Shard shard = tree->study->request->shard;
    if ((shard.count > 0 && number % shard.count != shard.index) ||
        variant_evaluator_stopped(tree->study->evaluator)) {
        return;
    }
    control_report(tree->study->control, "proving", (double)number / tree->task_count);
    const Task task = tree->tasks[number];
    const Change first = tree->root.options[task.top].change;
    Descent descent;
    begin_descent(&descent, tree, worker, number);
    descent.axes[first.cell] = first.axis;
    explore(&descent, &tree->tops[task.top], task.branch);
}

/* Records a pass, unless it was stopped. Returns whether another is needed. */
static bool finish_pass(const Tree *tree) {
    const Study *study = tree->study;
    Frontier *best = &study->design->best;
    if (variant_evaluator_stopped(study->evaluator)) {
        return false;
    }
    study->design->searched = tree->highest;
    if (study->request->shard.count > 1 && tree->tasks) {
        return tree->highest < best->most;
    }
    best->settled = tree->highest;
    if (best->settled > best->last) {
        study->design->searched = best->most;
    }
    study_publish(study);
    Answer answer = {0};
    if (study->request->question.kind != QUESTION_NONE) {
        question_answer(&study->request->question, best, &answer, NULL);
    }
    return study->design->searched < best->most && !answer.proved;
}

static void plan_pass(Tree *tree, int width) {
    tree->lowest = tree->highest + 1;
    tree->highest = min_int(tree->highest + width, tree->study->design->best.most);
}

void exact_run(Study *study) {
    Frontier *best = &study->design->best;
    for (int count = best->first; count <= best->last; count++) {
        best->rows[count].rank = 0; /* what the warm-up found wins every tie */
    }
    const int threads = control_threads(study->control);
    Tree tree = {.study = study, .highest = best->first};
    plan_pass(&tree, 1);
    plant_root(&tree);
    tree.tops = alloc_array((size_t)tree.root.option_count, sizeof *tree.tops);
    if (finish_pass(&tree)) {
        plan_pass(&tree, 1);
        workers_run(threads, tree.root.option_count, grow_top, &tree);
        for (bool more = finish_pass(&tree); more; more = finish_pass(&tree)) {
            if (!tree.tasks) {
                list_tasks(&tree);
            }
            plan_pass(&tree, (tree.highest - best->first) / 2);
            workers_run(threads, tree.task_count, run_task, &tree);
        }
    }
    for (int i = 0; i < tree.root.option_count; i++) {
        free(tree.tops[i].options);
    }
    free(tree.tops);
    free(tree.tasks);
    free(tree.root.options);
}
