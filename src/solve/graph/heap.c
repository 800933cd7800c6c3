#include "config.h"

#include "solve/graph/heap.h"

#include <stdlib.h>

#include "upbs/base/alloc.h"

static bool precedes(HeapEntry a, HeapEntry b) {
    return a.key < b.key || (a.key == b.key && a.rank < b.rank);
}

static void rise(Heap *heap, int hole, HeapEntry entry) {
    while (hole > 0 && precedes(entry, heap->entries[(hole - 1) / 2])) {
        heap->entries[hole] = heap->entries[(hole - 1) / 2];
        hole = (hole - 1) / 2;
    }
    heap->entries[hole] = entry;
}

void heap_push(Heap *heap, HeapEntry entry) {
    if (heap->count == heap->capacity) {
        heap->entries =
            alloc_reserve(heap->entries, &heap->capacity, heap->count + 1, sizeof entry);
    }
    rise(heap, heap->count++, entry);
}

HeapEntry heap_pop(Heap *heap) {
    HeapEntry *entries = heap->entries;
    const HeapEntry least = entries[0];
    const int count = --heap->count;
    int hole = 0;
    for (int child = 1; child < count; child = 2 * hole + 1) {
        child += child + 1 < count && precedes(entries[child + 1], entries[child]);
        entries[hole] = entries[child];
        hole = child;
    }
    rise(heap, hole, entries[count]);
    return least;
}

void heap_free(Heap *heap) {
    free(heap->entries);
    *heap = (Heap){0};
}
