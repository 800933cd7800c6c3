/* A set of states under a memory cap. Each has a key and a value of fixed sizes, and a number. */
#ifndef UPBS_SOLVE_GRAPH_STATE_TABLE_H
#define UPBS_SOLVE_GRAPH_STATE_TABLE_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

enum { TABLE_FULL = -1 };

typedef struct {
    size_t key_size;
    size_t value_size;
    size_t record_size;
    int count;
    int limit; /* the most states that the cap allows */
    int capacity;
    unsigned char *records;
    uint64_t *slots; /* the top half of a key's hash, then its number plus one */
    int slot_bits;
    size_t last_slot; /* of the newest state */
} StateTable;

/* The cap also leaves `extra_size` bytes a state for the caller's own use. */
StateTable state_table_new(size_t key_size, size_t value_size, size_t extra_size, size_t cap);
void state_table_free(StateTable *table);

/* The key's number, or TABLE_FULL. A new key gets the next number, and a value of zeros.
 * Pointers into the table do not survive this. */
int state_table_add(StateTable *table, const void *key, bool *is_new);

/* Undoes the last call of state_table_add, which added a state. */
void state_table_take_back(StateTable *table);

static inline void *state_table_value(const StateTable *table, int number) {
    return table->records + (size_t)number * table->record_size;
}

static inline const void *state_table_key(const StateTable *table, int number) {
    return table->records + (size_t)number * table->record_size + table->value_size;
}

#endif
