// Allocation that cannot fail: when the host runs out of memory, these print a message and exit
// with 3, the code for a limit. Release what they return with free().
#ifndef SKIM_SUPPORT_ALLOC_H
#define SKIM_SUPPORT_ALLOC_H

#include <stddef.h>

_Noreturn void out_of_memory(void);

// Zeroed room for `count` items of `size` bytes.
void *checked_calloc(size_t count, size_t size) __attribute__((returns_nonnull));

// Resizes to `count` items of `size` bytes. New room is not zeroed.
void *checked_realloc(void *memory, size_t count, size_t size) __attribute__((returns_nonnull));

char *checked_strdup(const char *text) __attribute__((returns_nonnull));

// Makes room for at least `needed` items, in amortised constant time, and updates `*capacity`.
void *checked_grow(void *items, size_t *capacity, size_t needed, size_t size)
    __attribute__((returns_nonnull));

#endif
