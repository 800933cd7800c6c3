/* The figures that a lesson names, as in "{erd single}", and how each is computed. */
#ifndef UPBS_APP_LESSON_VALUE_H
#define UPBS_APP_LESSON_VALUE_H

#include "upbs/base/buffer.h"
#include "upbs/base/control.h"
#include "upbs/design/design.h"
#include "upbs/sim/settings.h"

typedef enum {
    VALUE_ERD,
    VALUE_BASELINE,
    VALUE_INCREASE,
    VALUE_THROUGHPUT,
    VALUE_TOTAL,
    VALUE_INSTANCES,
    VALUE_COST,
    VALUE_SAVING,
    VALUE_RATIO,
    VALUE_CELLS,
    VALUE_ERT,
    VALUE_TURNED_ERT,
    VALUE_PER_HOUR,
    VALUE_PRICE,
    VALUE_PRICE_SAVING,
    VALUE_STEPS,
    VALUE_MOVES,
    VALUE_SECONDS,
    VALUE_GREEDY,
    VALUE_BEST,
    VALUE_RETRIEVALS,
    VALUE_SACRIFICES,
    VALUE_LEAD_TIME,
    VALUE_CAPACITY,
    VALUE_KIND_COUNT,
} LessonValueKind;

enum { VALUE_AS_GIVEN = -1, LESSON_MAX_RATE = 100000 };

typedef struct {
    LessonValueKind kind;
    int count;  /* of escorts, of cells for a design or of requests an hour; 0 if none is given */
    int choice; /* a MoveRule or a ControllerKind, or VALUE_AS_GIVEN */
} LessonValue;

typedef struct {
    double value;
    int decimals; /* as it is shown, and as an answer must match it */
    double ci95;  /* of a simulated figure; else 0 */
} Quantity;

bool lesson_value_is_priced(LessonValueKind kind);

/* Reads what stands between the braces. STATUS_INVALID says what would be right. */
Status lesson_value_parse(const char *text, size_t length, LessonValue *figure, Error *error);

/* Fails if the scenario has no such figure, such as the E[RD] of an infeasible layout. */
Status lesson_value_compute(const Scenario *scenario, LessonValue figure, Control *control,
                            Quantity *quantity, Error *error);

/* Appends `text` with every figure in braces computed; "{{" is a brace. With no `scenario` it
 * only checks the names, and `filled` may be NULL. */
Status lesson_value_fill(const Scenario *scenario, const char *text, Control *control,
                         Buffer *filled, Error *error);

/* How lessons run a floor. With no `per_hour`, which only the central controller takes, so few
 * loads are requested at once that the eye can follow each. */
SimSettings lesson_value_sim_settings(const Layout *layout, ControllerKind controller,
                                      int per_hour);

/* The greedy or the proved best layout with `count` unidimensional cells, and its increase. */
Status lesson_value_design(const Scenario *scenario, DesignMethod method, int count,
                           Control *control, Layout *layout, double *increase_pct, Error *error);

#endif
