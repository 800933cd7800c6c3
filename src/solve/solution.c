#include "config.h"

#include "upbs/solve/solution.h"

static const char *const ENGINE_NAMES[] = {"auto", "lp", "search", "teg", "me"};

const Choices ENGINE_CHOICES = {ENGINE_NAMES, COUNT_OF(ENGINE_NAMES)};

const char *engine_title(Engine engine) {
    static const char *const titles[] = {"auto", "FW+LP", "search", "TEG", "ME"};
    return titles[engine];
}

bool weights_given(ScoreWeights weights) {
    return weights.makespan > 0 || weights.flowtime > 0 || weights.moves > 0;
}

double weights_cost(ScoreWeights weights, Score score) {
    return weights.makespan * (double)score.makespan + weights.flowtime * (double)score.flowtime +
           weights.moves * (double)score.moves;
}

void solution_free(Solution *solution) {
    plan_free(&solution->plan);
    *solution = (Solution){0};
}
