#include "support/map.h"

#include <stdint.h>
#include <stdlib.h>
#include <string.h>

#include "support/alloc.h"

enum { FIRST_CAPACITY = 16 };

struct MapEntry {
    const char *key;
    size_t length;
    void *value;
};

// FNV-1a, with the well-mixed high half folded into the bits that choose an entry.
static size_t hash(const char *key, size_t length) {
    uint64_t sum = 0xcbf29ce484222325;
    for (size_t i = 0; i < length; i++)
        sum = (sum ^ (unsigned char)key[i]) * 0x100000001b3;
    return (size_t)(sum ^ (sum >> 32));
}

// The key's entry, or the vacant one where it belongs. The capacity is a power of two, and at least
// half of the entries are vacant.
static MapEntry *find(const Map *map, const char *key, size_t length) {
    for (size_t i = hash(key, length);; i++) {
        MapEntry *entry = &map->entries[i & (map->capacity - 1)];
        if (!entry->key || (entry->length == length && memcmp(entry->key, key, length) == 0))
            return entry;
    }
}

static void grow(Map *map) {
    MapEntry *old = map->entries;
    size_t old_capacity = map->capacity;
    map->capacity = old_capacity ? 2 * old_capacity : FIRST_CAPACITY;
    map->entries = checked_calloc(map->capacity, sizeof *map->entries);
    for (size_t i = 0; i < old_capacity; i++)
        if (old[i].key)
            *find(map, old[i].key, old[i].length) = old[i];
    free(old);
}

void *map_get_slice(const Map *map, const char *key, size_t length) {
    return map->count ? find(map, key, length)->value : NULL;
}

void map_put_slice(Map *map, const char *key, size_t length, void *value) {
    if (2 * map->count >= map->capacity)
        grow(map);
    MapEntry *entry = find(map, key, length);
    if (!entry->key) {
        entry->key = arena_copy(&map->keys, key, length);
        entry->length = length;
        map->count++;
    }
    entry->value = value;
}

void *map_get(const Map *map, const char *key) {
    return map_get_slice(map, key, strlen(key));
}

void map_put(Map *map, const char *key, void *value) {
    map_put_slice(map, key, strlen(key), value);
}

void map_free(Map *map) {
    free(map->entries);
    arena_free(&map->keys);
    *map = (Map){0};
}
