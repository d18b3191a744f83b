// A growable array of any type:
//
//     typedef VECTOR(int) Numbers;
//     Numbers numbers = {0};
//     VECTOR_PUSH(&numbers, 7);
//     VECTOR_FREE(&numbers);
//
// A push may move `items`. The macros evaluate `vector` more than once, and the value being pushed
// must not itself push onto the same vector.
#ifndef SKIM_SUPPORT_VECTOR_H
#define SKIM_SUPPORT_VECTOR_H

#include <stdlib.h>

#include "support/alloc.h"

// NOLINTBEGIN(bugprone-macro-parentheses): a type cannot stand in parentheses
#define VECTOR(Type)                                                                               \
    struct {                                                                                       \
        Type *items;                                                                               \
        size_t count, capacity;                                                                    \
    }
// NOLINTEND(bugprone-macro-parentheses)

#define VECTOR_PUSH(vector, ...)                                                                   \
    do {                                                                                           \
        (vector)->items = checked_grow((vector)->items, &(vector)->capacity, (vector)->count + 1,  \
                                       sizeof *(vector)->items);                                   \
        (vector)->items[(vector)->count] = (__VA_ARGS__);                                          \
        (vector)->count++;                                                                         \
    } while (0)

#define VECTOR_POP(vector) ((vector)->items[--(vector)->count])
#define VECTOR_LAST(vector) ((vector)->items[(vector)->count - 1])

// Leaves the vector empty and ready for use.
#define VECTOR_FREE(vector)                                                                        \
    (free((vector)->items), (vector)->items = NULL, (vector)->count = (vector)->capacity = 0)

#endif
