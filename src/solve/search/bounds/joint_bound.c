#include "config.h"

#include "solve/search/bounds/joint_bound.h"

#include "upbs/base/alloc.h"

typedef struct {
    JointSearch *search; /* NULL unless in use */
    int least;
    int64_t work;
    bool finished;
} JointCase;

struct JointBound {
    Problem *problem;
    size_t memory_cap;
    Clearing *clearing;
    GridLine divide;
    JointCase cases[JOINT_SCOPE_COUNT];
};

static void open_case(JointBound *bound, JointScope scope, size_t memory_cap) {
    bound->cases[scope].search =
        joint_search_new(bound->problem, bound->clearing, scope, bound->divide, memory_cap);
}

static void close_cases(JointBound *bound) {
    for (int scope = 0; scope < JOINT_SCOPE_COUNT; scope++) {
        joint_search_free(bound->cases[scope].search);
        bound->cases[scope] = (JointCase){0};
    }
}

JointBound *joint_bound_new(Problem *problem, size_t memory_cap) {
    JointBound *bound = alloc_array(1, sizeof *bound);
    bound->problem = problem;
    bound->memory_cap = memory_cap;
    if (joint_search_moves(problem) != MOVES_SINGLE) {
        open_case(bound, JOINT_COARSE, memory_cap);
        return bound;
    }
    bound->clearing = clearing_new(problem);
    if (clearing_find_divide(bound->clearing, &bound->divide)) {
        open_case(bound, JOINT_CROSSING, memory_cap / 2);
        open_case(bound, JOINT_LOW_SIDE, memory_cap / 4);
        open_case(bound, JOINT_HIGH_SIDE, memory_cap / 4);
    } else {
        open_case(bound, JOINT_EXACT, memory_cap);
    }
    return bound;
}

void joint_bound_free(JointBound *bound) {
    if (bound) {
        close_cases(bound);
        clearing_free(bound->clearing);
        free(bound);
    }
}

/* The case that holds the bound down, which is put in `least`. */
static JointScope weakest_case(const JointBound *bound, int *least) {
    const JointCase *low = &bound->cases[JOINT_LOW_SIDE];
    const JointCase *high = &bound->cases[JOINT_HIGH_SIDE];
    JointScope scope = JOINT_EXACT;
    while (!bound->cases[scope].search) {
        scope++;
    }
    *least = bound->cases[scope].least;
    if (scope != JOINT_CROSSING || *least < low->least + high->least) {
        return scope;
    }
    *least = low->least + high->least;
    const bool takes_low = high->finished || (!low->finished && low->work <= high->work);
    return takes_low ? JOINT_LOW_SIDE : JOINT_HIGH_SIDE;
}

StageEnd joint_bound_deepen(JointBound *bound) {
    Problem *problem = bound->problem;
    for (;;) {
        int least = 0;
        const JointScope scope = weakest_case(bound, &least);
        JointCase *weakest = &bound->cases[scope];
        if (least < JOINT_NEVER) {
            problem_raise_bound(problem, least);
        }
        if (problem->best.optimal || least >= JOINT_NEVER ||
            (weakest->finished && scope == JOINT_EXACT)) {
            return STAGE_DONE;
        }
        if (!problem_spend(problem, 1)) {
            return STAGE_PAUSED;
        }
        if (weakest->finished) {
            close_cases(bound);
            open_case(bound, JOINT_EXACT, bound->memory_cap);
            continue;
        }
        if (scope != JOINT_LOW_SIDE && scope != JOINT_HIGH_SIDE) {
            weakest->least = max_int(weakest->least, (int)problem->best.lower_bound);
        }
        const int64_t before = problem->work;
        weakest->finished = joint_search_raise(weakest->search, &weakest->least) == STAGE_DONE;
        weakest->work += problem->work - before;
    }
}
