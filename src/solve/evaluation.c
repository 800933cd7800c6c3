#include "config.h"

#include "upbs/solve/evaluation.h"

static const char *const ESCORTS_AT_NAMES[] = {"any", "marked"};

const Choices ESCORTS_AT_CHOICES = {ESCORTS_AT_NAMES, COUNT_OF(ESCORTS_AT_NAMES)};

EvaluateOptions evaluate_options_of(const Scenario *scenario, EscortsAt at, int escort_count) {
    EvaluateOptions options = {.moves = scenario->rules.moves,
                               .escort_count = escort_count,
                               .parallel = scenario->rules.parallel,
                               .marked = at == ESCORTS_MARKED ? scenario->start : NULL};
    options.escort_count = evaluate_options_escorts(options, &scenario->layout);
    return options;
}

int evaluate_options_escorts(EvaluateOptions options, const Layout *layout) {
    if (!options.marked) {
        return options.escort_count;
    }
    int count = 0;
    for (Cell cell = 0; cell < layout_cell_count(layout); cell++) {
        count += options.marked[cell] == CONTENT_ESCORT;
    }
    return count;
}
