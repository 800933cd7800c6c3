/* A priority queue. Start from `Heap heap = {0}`. */
#ifndef UPBS_SOLVE_GRAPH_HEAP_H
#define UPBS_SOLVE_GRAPH_HEAP_H

#include "solve/graph/cost.h"

/* The least key comes out first, and among equal keys the least rank. */
typedef struct {
    Cost key;
    int rank;
    int item;
} HeapEntry;

typedef struct {
    HeapEntry *entries; /* the first is the least */
    int count;
    int capacity;
} Heap;

void heap_push(Heap *heap, HeapEntry entry);

/* The heap must not be empty. */
HeapEntry heap_pop(Heap *heap);

void heap_free(Heap *heap);

#endif
