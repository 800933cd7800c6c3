/* The least total for every count of cells, by branch and bound. docs/methods/design.md has the
 * argument.
 *
 * A node is a closed layout (closure.h) with the restrictions that may still be added, each
 * evaluated on that layout, costliest first. Branch i takes restriction i and keeps only those
 * after it, so each layout has one path. Restricting a cell never shortens a retrieval, so nothing
 * in a branch beats its restriction's total. That total can improve only rows from some count up,
 * and the branch is cut when too few cells are left to reach that count. A restriction that implies
 * one that was passed over is dropped. Of restrictions that a symmetry of the node maps onto each
 * other, only the first gets a branch.
 *
 * The tree is searched in passes, each for the next few counts, so that an early stop leaves the
 * low rows proved. Threads and shards share out the *subtrees* two levels down. Among equal totals
 * the lowest subtree wins, so the answer does not depend on who ran which. */
#include "config.h"

#include <stdlib.h>
#include <string.h>

#include "design/closure.h"
#include "design/optimizer.h"
#include "design/symmetry.h"
#include "upbs/base/alloc.h"
#include "upbs/base/workers.h"

typedef struct {
    int64_t total;
    Change change;
    int class;       /* shared by the restrictions that are alike by symmetry */
    int cells_after; /* how many other cells the later ones restrict */
} Restriction;

typedef struct {
    Restriction *open;
    int open_count;
    int count; /* of unidimensional cells */
    Symmetries group;
} BranchNode;

typedef struct {
    int top;    /* a branch of the root */
    int branch; /* a branch of that */
} Subtree;

typedef struct {
    Optimizer *optimizer;
    Layout layout; /* the root's */
    Adjacency adjacency;
    BranchNode root;
    BranchNode *tops; /* by branch of the root */
    Subtree *subtrees;
    int subtree_count;
    int lowest; /* the counts that this pass is for */
    int highest;
} BranchTree;

/* One thread's way down the tree. */
typedef struct {
    const BranchTree *tree;
    int worker;
    int rank;
    bool exhaustive; /* it keeps every feasible restriction, for later passes to share */
    int highest;     /* the last row that it can improve */
    int version;     /* of the optimizer, when `to_beat` was read */
    int64_t to_beat[MAX_CELLS + 1];
    Axis axes[MAX_CELLS];
} Descent;

static void read_rows(Descent *descent) {
    Optimizer *optimizer = descent->tree->optimizer;
    if (descent->version == optimizer->version) {
        return;
    }
    pthread_mutex_lock(&optimizer->lock);
    descent->version = optimizer->version;
    for (int count = descent->tree->lowest; count <= descent->highest; count++) {
        const FrontierRow *row = &optimizer->design->best.rows[count];
        const bool wins_ties = row->total != NO_TOTAL && descent->rank < row->rank;
        descent->to_beat[count] = row->total + wins_ties;
    }
    pthread_mutex_unlock(&optimizer->lock);
}

static void begin_descent(Descent *descent, const BranchTree *tree, int worker, int number) {
    descent->tree = tree;
    descent->worker = worker;
    descent->rank = number + 1;
    descent->exhaustive = tree->subtrees == NULL;
    descent->highest = descent->exhaustive ? tree->optimizer->design->best.most : tree->highest;
    descent->version = -1;
    memcpy(descent->axes, tree->layout.axis, (size_t)tree->optimizer->cells);
    read_rows(descent);
}

/* How many cells must join a layout of `count` before `total` could improve a row. */
static int cells_needed(const Descent *descent, int count, int64_t total) {
    for (int row = max_int(count + 1, descent->tree->lowest); row <= descent->highest; row++) {
        if (total < descent->to_beat[row]) {
            return row - count;
        }
    }
    return MAX_CELLS + 1;
}

static int compare_restrictions(const void *left, const void *right) {
    const Restriction *a = left;
    const Restriction *b = right;
    if (a->total != b->total) {
        return a->total > b->total ? -1 : 1;
    }
    return a->class != b->class ? a->class - b->class
                                : symmetry_key(a->change) - symmetry_key(b->change);
}

static void count_cells_after(const Descent *descent, BranchNode *node) {
    bool seen[MAX_CELLS];
    memset(seen, 0, (size_t)descent->tree->optimizer->cells);
    int cells = 0;
    for (int i = node->open_count - 1; i >= 0; i--) {
        Restriction *restriction = &node->open[i];
        cells += !seen[restriction->change.cell];
        seen[restriction->change.cell] = true;
        restriction->cells_after = cells - 1;
    }
}

/* Drops each restriction that implies one that the node lacks. */
static void drop_unclosed(const Descent *descent, BranchNode *node) {
    uint8_t open[MAX_CELLS]; /* H and V are a bit each */
    memset(open, 0, (size_t)descent->tree->optimizer->cells);
    for (int i = 0; i < node->open_count; i++) {
        open[node->open[i].change.cell] |= node->open[i].change.axis;
    }
    for (int before = -1; before != node->open_count;) {
        before = node->open_count;
        node->open_count = 0;
        for (int i = 0; i < before; i++) {
            const Change change = node->open[i].change;
            const Closure closure = closure_of(&descent->tree->adjacency, descent->axes, change);
            bool closes = descent->axes[change.cell] == AXIS_BOTH;
            for (int j = 1; j < closure.count; j++) {
                closes = closes && open[closure.changes[j].cell] & change.axis;
            }
            if (closes) {
                node->open[node->open_count++] = node->open[i];
            } else {
                open[change.cell] &= (uint8_t)~change.axis;
            }
        }
    }
    count_cells_after(descent, node);
}

static void apply(Descent *descent, const Closure *closure) {
    for (int i = 0; i < closure->count; i++) {
        descent->axes[closure->changes[i].cell] = closure->changes[i].axis;
    }
}

static void undo(Descent *descent, const Closure *closure) {
    for (int i = 0; i < closure->count; i++) {
        descent->axes[closure->changes[i].cell] = AXIS_BOTH;
    }
}

/* Offers the layout that `change` makes, and again with each restriction that it implies. */
static void offer(Descent *descent, int count, Change change, int64_t total) {
    const Closure closure = closure_of(&descent->tree->adjacency, descent->axes, change);
    for (int i = 0; i < closure.count && ++count <= descent->highest; i++) {
        descent->axes[closure.changes[i].cell] = change.axis;
        if (count >= descent->tree->lowest && total < descent->to_beat[count]) {
            optimizer_offer(descent->tree->optimizer, count, descent->axes, total, descent->rank);
            read_rows(descent);
        }
    }
    undo(descent, &closure);
}

/* Evaluates the node's restrictions on the descent's layout, and keeps those that may lead on. It
 * gives up, leaving none, once they cannot restrict `needed` cells. */
static void evaluate_open(Descent *descent, BranchNode *node, int needed) {
    VariantEvaluator *evaluator = descent->tree->optimizer->evaluator;
    const int batch_size = variant_evaluator_batch_size(evaluator);
    const int count = node->open_count;
    node->open_count = 0;
    for (int next = 0; next < count; next += batch_size) {
        Change changes[VARIANT_MAX_BATCH];
        Tally tallies[VARIANT_MAX_BATCH];
        const int size = min_int(batch_size, count - next);
        for (int i = 0; i < size; i++) {
            changes[i] = node->open[next + i].change;
        }
        if (node->open_count + node->open[next].cells_after + 1 < needed ||
            !variant_evaluator_changes_here(evaluator, descent->worker, descent->axes, changes,
                                            size, tallies)) {
            node->open_count = 0;
            return;
        }
        for (int i = 0; i < size; i++) {
            const int64_t total = variant_evaluator_total(tallies[i]);
            const int cells = cells_needed(descent, node->count, total);
            if (cells <= 1 + MAX_IMPLIED) {
                offer(descent, node->count, changes[i], total);
            }
            if (descent->exhaustive ? total != NO_TOTAL : cells <= MAX_CELLS) {
                node->open[node->open_count++] = (Restriction){total, changes[i], 0, 0};
            }
        }
    }
}

static void expand(Descent *descent, BranchNode *node, int needed) {
    drop_unclosed(descent, node);
    evaluate_open(descent, node, needed);
    for (int i = 0; i < node->open_count; i++) {
        node->open[i].class =
            symmetry_class(&descent->tree->layout, node->group, node->open[i].change);
    }
    qsort(node->open, (size_t)node->open_count, sizeof *node->open, compare_restrictions);
    drop_unclosed(descent, node);
}

/* False if an earlier branch has the layouts of this one, or their images. */
static bool find_branch(const Descent *descent, const BranchNode *node, int branch,
                        Closure *closure) {
    const Restriction *restriction = &node->open[branch];
    *closure = closure_of(&descent->tree->adjacency, descent->axes, restriction->change);
    bool is_new = restriction->class == symmetry_key(restriction->change);
    for (int i = branch - 1; i >= 0 && node->open[i].total == restriction->total; i--) {
        for (int j = 1; j < closure->count; j++) {
            is_new =
                is_new && symmetry_key(node->open[i].change) != symmetry_key(closure->changes[j]);
        }
    }
    return is_new;
}

/* Applies the branch to the descent's layout, and returns the node that this makes. The caller
 * frees its restrictions. */
static BranchNode enter(Descent *descent, const BranchNode *parent, int branch,
                        const Closure *closure, int needed) {
    const int later = parent->open_count - branch - 1;
    BranchNode node = {
        .open = alloc_copy(&parent->open[branch + 1], (size_t)later, sizeof *node.open),
        .open_count = later,
        .count = parent->count + closure->count,
        .group = symmetry_fixing(&descent->tree->layout, parent->group, closure->changes[0])};
    apply(descent, closure);
    expand(descent, &node, needed);
    return node;
}

static void explore(Descent *descent, const BranchNode *parent, int branch) {
    const Restriction *restriction = &parent->open[branch];
    read_rows(descent);
    Closure closure;
    if (!find_branch(descent, parent, branch, &closure)) {
        return;
    }
    const int needed = cells_needed(descent, parent->count + closure.count, restriction->total);
    if (needed + closure.count - 1 > restriction->cells_after) {
        return;
    }
    BranchNode node = enter(descent, parent, branch, &closure, needed);
    for (int i = 0; i < node.open_count; i++) {
        explore(descent, &node, i);
    }
    undo(descent, &closure);
    free(node.open);
}

/* The root is the start, closed. */
static void close_start(BranchTree *tree) {
    Optimizer *optimizer = tree->optimizer;
    const Frontier *best = &optimizer->design->best;
    tree->layout = *optimizer->start;
    tree->root.count = best->first;
    for (Cell cell = 0; cell < optimizer->cells; cell++) {
        const Axis axis = closure_implied_axis(&tree->layout, cell);
        if (axis != AXIS_BOTH) {
            tree->layout.axis[cell] = axis;
            optimizer_offer(optimizer, ++tree->root.count, tree->layout.axis,
                            best->rows[best->first].total, 0);
        }
    }
    tree->root.group = symmetry_find(&tree->layout);
}

static void expand_root(BranchTree *tree) {
    const int cells = tree->optimizer->cells;
    BranchNode *root = &tree->root;
    Change *changes = alloc_array(2 * (size_t)cells, sizeof *changes);
    root->open_count = variant_evaluator_list_restrictions(tree->layout.axis, cells, changes);
    root->open = alloc_array((size_t)root->open_count, sizeof *root->open);
    for (int i = 0; i < root->open_count; i++) {
        root->open[i].change = changes[i];
    }
    free(changes);
    Descent descent;
    begin_descent(&descent, tree, 0, 0);
    expand(&descent, root, 0);
}

static void expand_top(void *context, int branch, int worker) {
    BranchTree *tree = context;
    control_report(tree->optimizer->control, "proving", (double)branch / tree->root.open_count);
    Descent descent;
    Closure closure;
    begin_descent(&descent, tree, worker, branch);
    if (find_branch(&descent, &tree->root, branch, &closure)) {
        tree->tops[branch] = enter(&descent, &tree->root, branch, &closure, 0);
    }
}

static void list_subtrees(BranchTree *tree) {
    int count = 0;
    for (int top = 0; top < tree->root.open_count; top++) {
        count += tree->tops[top].open_count;
    }
    tree->subtrees = alloc_array((size_t)count, sizeof *tree->subtrees);
    for (int top = 0; top < tree->root.open_count; top++) {
        for (int branch = 0; branch < tree->tops[top].open_count; branch++) {
            tree->subtrees[tree->subtree_count++] = (Subtree){top, branch};
        }
    }
}

static void search_subtree(void *context, int number, int worker) {
    const BranchTree *tree = context;
    const Shard shard = tree->optimizer->request->shard;
    if ((shard.count > 0 && number % shard.count != shard.index) ||
        variant_evaluator_stopped(tree->optimizer->evaluator)) {
        return;
    }
    control_report(tree->optimizer->control, "proving", (double)number / tree->subtree_count);
    const Subtree subtree = tree->subtrees[number];
    Descent descent;
    begin_descent(&descent, tree, worker, number);
    const Closure first =
        closure_of(&tree->adjacency, descent.axes, tree->root.open[subtree.top].change);
    apply(&descent, &first);
    explore(&descent, &tree->tops[subtree.top], subtree.branch);
}

/* Records a pass, unless it was stopped. Returns whether another is needed. */
static bool finish_pass(const BranchTree *tree) {
    const Optimizer *optimizer = tree->optimizer;
    Frontier *best = &optimizer->design->best;
    if (variant_evaluator_stopped(optimizer->evaluator)) {
        return false;
    }
    optimizer->design->searched = tree->highest;
    if (optimizer->request->shard.count > 1 && tree->subtrees) {
        return tree->highest < best->most;
    }
    best->settled = tree->highest;
    if (best->settled > best->last) {
        optimizer->design->searched = best->most;
    }
    optimizer_publish(optimizer);
    Answer answer = {0};
    if (optimizer->request->question.kind != QUESTION_NONE) {
        question_answer(&optimizer->request->question, best, &answer, NULL);
    }
    return optimizer->design->searched < best->most && !answer.proved;
}

static void plan_pass(BranchTree *tree, int width) {
    tree->lowest = tree->highest + 1;
    tree->highest = min_int(tree->highest + width, tree->optimizer->design->best.most);
}

void exact_run(Optimizer *optimizer) {
    Frontier *best = &optimizer->design->best;
    for (int count = best->first; count <= best->last; count++) {
        best->rows[count].rank = 0; /* what the warm-up found wins every tie */
    }
    const int threads = control_threads(optimizer->control);
    BranchTree tree = {.optimizer = optimizer, .adjacency = adjacency_new(optimizer->start)};
    close_start(&tree);
    tree.highest = tree.root.count;
    plan_pass(&tree, 1);
    expand_root(&tree);
    tree.tops = alloc_array((size_t)tree.root.open_count, sizeof *tree.tops);
    if (finish_pass(&tree)) {
        plan_pass(&tree, 1);
        workers_run(threads, tree.root.open_count, expand_top, &tree);
        for (bool more = finish_pass(&tree); more; more = finish_pass(&tree)) {
            if (!tree.subtrees) {
                list_subtrees(&tree);
            }
            plan_pass(&tree, (tree.highest - tree.root.count) / 2);
            workers_run(threads, tree.subtree_count, search_subtree, &tree);
        }
    }
    for (int i = 0; i < tree.root.open_count; i++) {
        free(tree.tops[i].open);
    }
    free(tree.tops);
    free(tree.subtrees);
    free(tree.root.open);
    adjacency_free(&tree.adjacency);
}
