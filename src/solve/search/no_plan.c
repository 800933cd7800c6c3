#include "config.h"

#include "solve/search/no_plan.h"

#include "solve/search/passage.h"

enum { PASSAGE_WORK = 1 << 21 };

static Status check_room_to_stay(const Quest *quest, Error *error) {
    if (quest->scenario->rules.after != AFTER_STAY || quest->load_count <= quest->output_count) {
        return STATUS_OK;
    }
    return error_set(error, STATUS_NO,
                     "no plan exists: %d load%s cannot stay on %d free output%s within reach; "
                     "mark more outputs",
                     quest->load_count, plural(quest->load_count), quest->output_count,
                     plural(quest->output_count));
}

Status no_plan_check(Quest *quest, Error *error) {
    if (quest->load_count == 0) {
        return STATUS_OK;
    }
    if (quest->escort_count == 0) {
        return error_set(error, STATUS_NO, "no plan exists: there is no escort; empty a cell");
    }
    if (check_room_to_stay(quest, error) != STATUS_OK) {
        return STATUS_NO;
    }
    for (int i = 0; i < quest->load_count; i++) {
        if (floor_level(&quest->floor, quest->loads[i]) == FAR) {
            return error_set(error, STATUS_NO,
                             "no plan exists: the load on %s is cut off from the outputs; open a "
                             "way to one",
                             cell_name(&quest->layout, quest->loads[i]).text);
        }
    }
    quest->work_limit = PASSAGE_WORK;
    const Cell trapped = passage_find_trapped(quest);
    if (trapped != NO_CELL) {
        return error_set(error, STATUS_NO,
                         "no plan exists: too few escorts can get ahead of the load on %s; add an "
                         "escort or widen its way out",
                         cell_name(&quest->layout, trapped).text);
    }
    return check_room_to_stay(quest, error);
}
