// Memory that is freed all at once. Unlike support/'s allocators, a pool returns null when memory
// runs out: sim/ is a library, and may not end its host. `Pool pool = {0};` is empty.
#ifndef SKIM_SIM_POOL_H
#define SKIM_SIM_POOL_H

#include <stddef.h>

typedef struct {
    struct PoolBlock *last;
} Pool;

// Zeroed, and not null for a count of zero.
void *pool_array(Pool *pool, size_t count, size_t size);

void *pool_copy(Pool *pool, const void *items, size_t count, size_t size);
char *pool_string(Pool *pool, const char *text);

// Leaves the pool empty and ready for use.
void pool_free(Pool *pool);

#endif
