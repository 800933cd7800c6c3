#include "config.h"

#include "upbs/solve/solution.h"

static const char *const ENGINE_NAMES[] = {"auto", "lp", "search", "teg", "me"};

const Choices ENGINE_CHOICES = {ENGINE_NAMES, COUNT_OF(ENGINE_NAMES)};

const char *engine_title(Engine engine) {
    static const char *const titles[] = {"auto", "FW+LP", "search", "TEG", "ME"};
    return titles[engine];
}

void solution_free(Solution *solution) {
    plan_free(&solution->plan);
    *solution = (Solution){0};
}
