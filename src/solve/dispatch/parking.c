/* Greedy facility location. The clients are a sample of the loads, by demand, and each wants its
 * first few escorts soon. */
#include "config.h"

#include "solve/dispatch/parking.h"

#include "upbs/base/alloc.h"
#include "upbs/base/rng.h"

enum { CLIENTS = 96, ESCORTS_WANTED = 3, OUT_OF_REACH = 1 << 14, SHARED_LINE = 50, NEAR_CELLS = 3 };

typedef struct {
    int16_t *costs;              /* by cell: of the load's first push by an escort there */
    int soonest[ESCORTS_WANTED]; /* the least of them among the cells chosen so far, in order */
} Client;

static int demand_of(const DispatchModel *model, Cell cell) {
    return layout_is_storage(&model->layout, cell) ? layout_demand(&model->layout, cell) : 0;
}

static Client client_new(const DispatchModel *model, EscortDistances *distances, Cell load) {
    const Floor *floor = &model->floor;
    const WayOut *out = dispatch_way_out(model, ANY_OUTPUT, load);
    const int worst = min_int(model->patience * STEP_COST / 4, OUT_OF_REACH);
    Client client = {.costs = alloc_array((size_t)floor->cells, sizeof(int16_t))};
    for (int i = 0; i < ESCORTS_WANTED; i++) {
        client.soonest[i] = worst;
    }
    for (Cell cell = 0; cell < floor->cells; cell++) {
        client.costs[cell] = (int16_t)worst;
    }
    for (Direction way = 0; way < DIRECTION_COUNT; way++) {
        if (!(out->downhill >> way & 1)) {
            continue;
        }
        const RunTable runs = distances_to_push(distances, load, way);
        for (Cell cell = 0; cell < floor->cells; cell++) {
            const int cost = run_table_at(runs, cell) * STEP_COST + out->detour[way] / 2 +
                             floor_level(floor, cell) * model->weights.parking_level / 4;
            client.costs[cell] = (int16_t)min_int(client.costs[cell], cost);
        }
    }
    return client;
}

/* What an escort on `cell` saves the client. Each further escort counts for half. */
static int saving(Client *client, Cell cell, bool take) {
    int cost = client->costs[cell];
    int sum = 0;
    for (int i = 0; i < ESCORTS_WANTED; i++) {
        const int before = client->soonest[i];
        if (cost < before) {
            sum += (before - cost) << (ESCORTS_WANTED - i);
            client->soonest[i] = take ? cost : before;
            cost = before;
        }
    }
    return sum;
}

/* Escorts that run at once get in one another's way if they share a line, or stand close. */
static int crowding(const Floor *floor, Cell cell, const Cell *chosen, int count) {
    int sum = 0;
    for (int i = 0; i < count; i++) {
        sum += floor_in_line(floor, cell, chosen[i]) ? SHARED_LINE : 0;
        sum += max_int(NEAR_CELLS - floor_blocks(floor, cell, chosen[i]), 0);
    }
    return sum;
}

static int sample_clients(const DispatchModel *model, EscortDistances *distances, Client *clients) {
    int total = 0;
    for (Cell cell = 0; cell < model->floor.cells; cell++) {
        total += demand_of(model, cell);
    }
    const int count = min_int(total, CLIENTS);
    Rng rng = rng_stream(0, 0);
    Cell cell = 0;
    int before = 0;
    for (int i = 0; i < count; i++) {
        const int unit =
            (int)(((int64_t)i * total + (total > count ? rng_below(&rng, total) : 0)) / count);
        for (; before + demand_of(model, cell) <= unit; cell++) {
            before += demand_of(model, cell);
        }
        clients[i] = client_new(model, distances, cell);
    }
    return count;
}

int parking_choose(const DispatchModel *model, EscortDistances *distances, Cell *cells) {
    Client clients[CLIENTS];
    const int client_count = sample_clients(model, distances, clients);
    bool chosen[MAX_CELLS] = {false};
    int found = 0;
    while (found < min_int(model->terms.escorts, MAX_PARKING)) {
        Cell best = NO_CELL;
        int most = 0;
        for (Cell cell = 0; cell < model->floor.cells; cell++) {
            int sum = 0;
            for (int i = 0; i < client_count && !chosen[cell]; i++) {
                sum += saving(&clients[i], cell, false);
            }
            sum /= 1 + (model->parallel ? crowding(&model->floor, cell, cells, found) : 0);
            if (sum > most) {
                most = sum;
                best = cell;
            }
        }
        if (best == NO_CELL) {
            break;
        }
        for (int i = 0; i < client_count; i++) {
            saving(&clients[i], best, true);
        }
        chosen[best] = true;
        cells[found++] = best;
    }
    for (int i = 0; i < client_count; i++) {
        free(clients[i].costs);
    }
    return found;
}
