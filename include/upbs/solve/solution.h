/* What every planning engine is asked, and what it answers. */
#ifndef UPBS_SOLVE_SOLUTION_H
#define UPBS_SOLVE_SOLUTION_H

#include <stddef.h>

#include "upbs/model/plan.h"

typedef enum { ENGINE_AUTO, ENGINE_LP, ENGINE_SEARCH, ENGINE_TEG, ENGINE_ME } Engine;

/* The names that options and CSV columns use. */
extern const Choices ENGINE_CHOICES;

/* The name on the screen, such as "FW+LP". */
const char *engine_title(Engine engine);

typedef struct {
    Plan plan;
    Score score;
    int64_t lower_bound; /* on the objective, over all plans */
    bool optimal;        /* proved, over all plans */
    bool path_optimal;   /* ENGINE_ME: proved among the plans that follow its path */
    Engine engine;       /* the one that ran */
} Solution;

/* All zero is the default. */
typedef struct {
    Engine engine;
    size_t memory_cap; /* bytes for the search; 0 for its default */

    /* Hears of each better plan or bound, on the solving thread. It must copy what it keeps. */
    void (*improved)(const Solution *solution, void *context);
    void *context;
} PlanOptions;

void solution_free(Solution *solution);

#endif
