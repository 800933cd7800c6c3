/* Escorts move freely within each side of the load, so a position comes down to the load's cell
 * and the number of escorts on each side. */
#include "config.h"

#include "solve/search/passage.h"

#include <string.h>

#include "solve/search/table.h"

typedef struct {
    int16_t load;
    int16_t escorts[DIRECTION_COUNT]; /* by side */
} Split;

typedef struct {
    Quest *quest;
    StateTable seen;
    int escort_count; /* in the load's room */
    bool gave_up;
    bool reached[MAX_CELLS];
} Passage;

static void add_split(Passage *passage, const Split *split) {
    bool is_new = false;
    if (state_table_add(&passage->seen, split, &is_new) == TABLE_FULL ||
        !quest_spend(passage->quest, 2)) {
        passage->gave_up = true;
    }
}

/* Shares out `spare` escorts among the sides from `side` on, in every way. Those left over, for
 * which there is room for `rest`, join the side `behind`. */
static void share_out(Passage *passage, Split split, int side, int behind, int spare, int rest) {
    if (side == DIRECTION_COUNT) {
        if (spare <= rest) {
            split.escorts[behind] = (int16_t)(split.escorts[behind] + spare);
            add_split(passage, &split);
        }
        passage->gave_up |= !quest_spend(passage->quest, 1);
        return;
    }
    const int size = side == behind ? 0 : passage->quest->floor.sites[split.load].side_size[side];
    for (int count = 0; count <= min_int(size, spare) && !passage->gave_up; count++) {
        share_out(passage, split, side + 1, behind, spare - count, rest - size);
        split.escorts[side]++;
    }
}

static void push_every_way(Passage *passage, Split from) {
    const Site *sites = passage->quest->floor.sites;
    const Site *site = &sites[from.load];
    for (Direction way = 0; way < DIRECTION_COUNT; way++) {
        const int ahead = from.escorts[site->side[way]];
        if (site->link[way] != NO_CELL && ahead > 0) {
            Split to = {.load = site->link[way]};
            const int behind = sites[to.load].side[direction_opposite(way)];
            to.escorts[behind] = (int16_t)(passage->escort_count - ahead + 1);
            share_out(passage, to, 0, behind, ahead - 1, site->side_size[site->side[way]] - 1);
        }
    }
}

/* Loads that will leave count as escorts from the start, which can only help. */
static Split first_split(Passage *passage, Cell load) {
    const Quest *quest = passage->quest;
    const Site *site = &quest->floor.sites[load];
    const bool loads_leave = quest->scenario->rules.after == AFTER_LEAVE;
    Split split = {.load = (int16_t)load};
    passage->escort_count = 0;
    for (Direction way = 0; way < DIRECTION_COUNT; way++) {
        if (site->link[way] == NO_CELL || site->side[way] != way) {
            continue;
        }
        int16_t distances[MAX_CELLS];
        floor_distances(&quest->floor, MOVES_SINGLE, site->link[way], load, distances);
        int count = 0;
        for (int i = 0; i < quest->escort_count; i++) {
            count += distances[quest->escorts[i]] < FAR;
        }
        for (int i = 0; loads_leave && i < quest->load_count; i++) {
            count += distances[quest->loads[i]] < FAR;
        }
        split.escorts[way] = (int16_t)count;
        passage->escort_count += count;
    }
    return split;
}

/* Marks the outputs that `load` can reach. False if there is none. */
static bool explore(Passage *passage, Cell load) {
    Quest *quest = passage->quest;
    passage->seen = state_table_new(sizeof(Split), 0, 0, quest->memory_cap);
    Split split = first_split(passage, load);
    add_split(passage, &split);
    bool found = false;
    for (int state = 0; state < passage->seen.count && !passage->gave_up; state++) {
        memcpy(&split, state_table_key(&passage->seen, state), sizeof split);
        if (quest->layout.output[split.load]) {
            passage->reached[split.load] = true;
            found = true;
        } else {
            push_every_way(passage, split);
        }
    }
    state_table_free(&passage->seen);
    return found || passage->gave_up;
}

Cell passage_find_trapped(Quest *quest) {
    Passage passage = {.quest = quest};
    for (int i = 0; i < quest->load_count && !passage.gave_up; i++) {
        if (!explore(&passage, quest->loads[i])) {
            return quest->loads[i];
        }
    }
    if (!passage.gave_up) {
        quest_keep_outputs(quest, passage.reached);
    }
    return NO_CELL;
}
