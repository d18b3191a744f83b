#include "sim/pool.h"

#include <stdint.h>
#include <stdlib.h>
#include <string.h>

struct PoolBlock {
    struct PoolBlock *previous;
    max_align_t contents[];
};

void *pool_array(Pool *pool, size_t count, size_t size) {
    if (size && count > (SIZE_MAX - sizeof(struct PoolBlock)) / size)
        return NULL;
    struct PoolBlock *block = calloc(1, sizeof *block + count * size);
    if (!block)
        return NULL;
    block->previous = pool->last;
    pool->last = block;
    return block->contents;
}

void *pool_copy(Pool *pool, const void *items, size_t count, size_t size) {
    void *copy = pool_array(pool, count, size);
    if (copy && count)
        memcpy(copy, items, count * size);
    return copy;
}

char *pool_string(Pool *pool, const char *text) {
    return pool_copy(pool, text, strlen(text) + 1, 1);
}

void pool_free(Pool *pool) {
    while (pool->last) {
        struct PoolBlock *previous = pool->last->previous;
        free(pool->last);
        pool->last = previous;
    }
}
