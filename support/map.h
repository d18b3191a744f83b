// A hash map from strings to pointers. `Map map = {0};` is empty. It copies its keys, and does not
// own its values. A key that is absent and a key whose value is null look the same.
#ifndef SKIM_SUPPORT_MAP_H
#define SKIM_SUPPORT_MAP_H

#include <stddef.h>

#include "support/arena.h"

typedef struct MapEntry MapEntry;

typedef struct {
    MapEntry *entries;
    size_t count, capacity;
    Arena keys;
} Map;

void *map_get(const Map *map, const char *key);
void map_put(Map *map, const char *key, void *value);

// The same, for a key that is `length` bytes of a longer text.
void *map_get_slice(const Map *map, const char *key, size_t length);
void map_put_slice(Map *map, const char *key, size_t length, void *value);

// Leaves the map empty and ready for use.
void map_free(Map *map);

#endif
