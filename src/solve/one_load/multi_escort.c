/* Before each push, escorts are moved until each side of the load's next cell has its share. */
#include "config.h"

#include "solve/one_load/multi_escort.h"

#include <stdlib.h>

#include "solve/one_load/passage.h"

/* Zones beside the sides of the next cell: that cell itself, and the load's own. */
enum { ZONE_NEXT = DIRECTION_COUNT, ZONE_LOAD, ZONE_COUNT };

typedef struct {
    const Floor *floor;
    Plan *plan;
    Cell load;
    bool empty[MAX_CELLS];
    uint8_t zone[MAX_CELLS];
    int surplus[ZONE_COUNT]; /* of escorts; negative where they are wanted */
} MultiEscort;

static void divide_into_zones(MultiEscort *search, Split next) {
    const Floor *floor = search->floor;
    const Site *site = &floor->sites[next.load];
    for (Cell cell = 0; cell < floor->cells; cell++) {
        search->zone[cell] = cell == next.load ? ZONE_NEXT : ZONE_LOAD;
    }
    for (Direction way = 0; way < DIRECTION_COUNT; way++) {
        search->surplus[way] = -next.escorts[way];
        if (site->link[way] == NO_CELL || site->side[way] != way) {
            continue;
        }
        int16_t distances[MAX_CELLS];
        floor_distances(floor, MOVES_SINGLE, site->link[way], next.load, distances);
        for (Cell cell = 0; cell < floor->cells; cell++) {
            search->zone[cell] = distances[cell] < FAR ? (uint8_t)way : search->zone[cell];
        }
    }
    /* The escort that pushes ends up behind the load. */
    search->surplus[search->zone[search->load]]++;
    search->surplus[ZONE_NEXT] = -1;
    for (Cell cell = 0; cell < floor->cells; cell++) {
        search->surplus[search->zone[cell]] += search->empty[cell];
    }
}

/* Takes the escort on `cell` along the links in `towards`, as far as `goal`. */
static void walk(MultiEscort *search, Cell cell, Cell goal, const Cell *towards) {
    search->empty[cell] = false;
    search->empty[goal] = true;
    while (cell != goal) {
        Run run = {cell, towards[cell]};
        while (search->floor->moves != MOVES_SINGLE && run.last != goal &&
               towards[run.last] - run.last == towards[cell] - cell) {
            run.last = towards[run.last];
        }
        plan_add_step(search->plan, &run, 1);
        cell = run.last;
    }
}

/* Escorts on the way each move up one, the foremost first. */
static void pass_along(MultiEscort *search, Cell from, const Cell *towards) {
    Cell escorts[MAX_CELLS];
    int count = 0;
    Cell goal = from;
    for (; towards[goal] != goal; goal = towards[goal]) {
        if (search->empty[goal]) {
            escorts[count++] = goal;
        }
    }
    search->surplus[search->zone[from]]--;
    search->surplus[search->zone[goal]]++;
    while (count-- > 0) {
        walk(search, escorts[count], goal, towards);
        goal = escorts[count];
    }
}

/* Brings the nearest spare escort to a zone that wants one. False if no zone does. */
static bool fetch_escort(MultiEscort *search, const int16_t *from_next) {
    const Floor *floor = search->floor;
    Cell towards[MAX_CELLS];
    Cell queue[MAX_CELLS];
    int count = 0;
    for (Cell cell = 0; cell < floor->cells; cell++) {
        const bool wanted = from_next[cell] < FAR && !search->empty[cell] &&
                            search->surplus[search->zone[cell]] < 0;
        towards[cell] = wanted ? cell : NO_CELL;
        if (wanted) {
            queue[count++] = cell;
        }
    }
    for (int head = 0; head < count; head++) {
        const Cell cell = queue[head];
        if (search->empty[cell] && search->surplus[search->zone[cell]] > 0) {
            pass_along(search, cell, towards);
            return true;
        }
        for (Direction way = 0; way < DIRECTION_COUNT; way++) {
            const Cell next = floor_link(floor, cell, way);
            if (next != NO_CELL && next != search->load && towards[next] == NO_CELL) {
                towards[next] = cell;
                queue[count++] = next;
            }
        }
    }
    return false;
}

bool multi_escort_plan(Problem *problem, const Floor *floor, const Content *content, Cell load,
                       Plan *plan) {
    int count = 0;
    Split *splits = passage_find_way(problem, floor, content, load, &count);
    MultiEscort search = {.floor = floor, .plan = plan, .load = load};
    for (Cell cell = 0; cell < floor->cells; cell++) {
        search.empty[cell] = content[cell] == CONTENT_ESCORT;
    }
    for (int i = 1; i < count && problem_check(problem); i++) {
        const Cell next = splits[i].load;
        int16_t from_next[MAX_CELLS];
        floor_distances(floor, MOVES_SINGLE, next, search.load, from_next);
        divide_into_zones(&search, splits[i]);
        for (bool fetched = true; fetched;) {
            fetched = fetch_escort(&search, from_next);
        }
        plan_add_step(plan, &(Run){next, search.load}, 1);
        search.empty[next] = false;
        search.empty[search.load] = true;
        search.load = next;
    }
    free(splits);
    return count > 0 && problem->stop == STATUS_OK;
}
