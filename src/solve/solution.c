#include "config.h"

#include "upbs/solve/solution.h"

#include <stdio.h>

ObjectiveText objective_text(Objective objective, int64_t value) {
    ObjectiveText words;
    if (objective == OBJECTIVE_SECONDS) {
        snprintf(words.text, sizeof words.text, "%.12g s", (double)value / MS_PER_SECOND);
    } else {
        snprintf(words.text, sizeof words.text, "%lld", (long long)value);
    }
    return words;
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
