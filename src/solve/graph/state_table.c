#include "config.h"

#include "solve/graph/state_table.h"

#include <stdlib.h>
#include <string.h>

#include "upbs/base/macros.h"
#include "upbs/base/rng.h"

enum {
    FIRST_CAPACITY = 64,
    MAX_STATES = 1 << 29,
    /* Up to four slots a state, and two more while they are copied into a larger array. */
    SLOT_BYTES_PER_STATE = 6 * sizeof(uint64_t),
};

static size_t padded(size_t size) {
    return (size + sizeof(uint64_t) - 1) / sizeof(uint64_t) * sizeof(uint64_t);
}

StateTable state_table_new(size_t key_size, size_t value_size, size_t extra_size, size_t cap) {
    const size_t record_size = padded(value_size) + padded(key_size);
    const size_t limit = cap / (record_size + extra_size + SLOT_BYTES_PER_STATE);
    return (StateTable){.key_size = key_size,
                        .value_size = padded(value_size),
                        .record_size = record_size,
                        .limit = limit < MAX_STATES ? (int)limit : MAX_STATES};
}

void state_table_free(StateTable *table) {
    free(table->records);
    free(table->slots);
    *table = (StateTable){0};
}

static uint64_t hash_of(const unsigned char *key, size_t size) {
    uint64_t hash = 0;
    for (; size >= sizeof hash; size -= sizeof hash, key += sizeof hash) {
        uint64_t word = 0;
        memcpy(&word, key, sizeof word);
        hash = rng_mix(hash + word + 1);
    }
    uint64_t rest = 0;
    while (size-- > 0) {
        rest = rest << 8 | key[size];
    }
    return rng_mix(hash + rest);
}

static bool grow(StateTable *table) {
    const int doubled = max_int(2 * table->capacity, FIRST_CAPACITY);
    const int capacity = min_int(doubled, table->limit);
    if (capacity == table->capacity) {
        return false;
    }
    unsigned char *records = realloc(table->records, (size_t)capacity * table->record_size);
    if (!records) {
        return false;
    }
    table->records = records;
    const int bits = __builtin_ctz((unsigned)doubled) + 1;
    const size_t mask = ((size_t)1 << bits) - 1;
    uint64_t *slots = calloc(mask + 1, sizeof *slots);
    if (!slots) {
        return false;
    }
    for (size_t old = 0; table->slots && old < (size_t)1 << table->slot_bits; old++) {
        if (table->slots[old]) {
            size_t at = table->slots[old] >> (64 - bits);
            while (slots[at]) {
                at = (at + 1) & mask;
            }
            slots[at] = table->slots[old];
        }
    }
    free(table->slots);
    table->slots = slots;
    table->slot_bits = bits;
    table->capacity = capacity;
    return true;
}

int state_table_add(StateTable *table, const void *key, bool *is_new) {
    *is_new = false;
    if (table->count == table->capacity && !grow(table)) {
        return TABLE_FULL;
    }
    const uint64_t tag = hash_of(key, table->key_size) >> 32;
    const size_t mask = ((size_t)1 << table->slot_bits) - 1;
    size_t at = tag >> (32 - table->slot_bits);
    for (; table->slots[at]; at = (at + 1) & mask) {
        const int number = (int)(uint32_t)table->slots[at] - 1;
        if (table->slots[at] >> 32 == tag &&
            memcmp(state_table_key(table, number), key, table->key_size) == 0) {
            return number;
        }
    }
    unsigned char *record = state_table_value(table, table->count);
    memset(record, 0, table->value_size);
    memcpy(record + table->value_size, key, table->key_size);
    table->slots[at] = tag << 32 | (uint64_t)++table->count;
    table->last_slot = at;
    *is_new = true;
    return table->count - 1;
}

/* No later state has probed past its slot, so clearing that hides none. */
void state_table_take_back(StateTable *table) {
    table->slots[table->last_slot] = 0;
    table->count--;
}
