// What skim's binary files have in common. docs/formats.md gives their bytes.
//
// An encoder gives the same bytes for the same contents on any host, and fails only for want of
// memory. A decoder takes any bytes: it refuses a file that is truncated, damaged, of a newer
// version or of another kind, saying which, and then leaves nothing to free. Its message does not
// name the file.
#ifndef SKIM_SIM_IMAGE_CONTAINER_H
#define SKIM_SIM_IMAGE_CONTAINER_H

#include <stddef.h>
#include <stdint.h>

// Release `data` with free().
typedef struct {
    uint8_t *data;
    size_t size;
} Bytes;

typedef enum {
    CONTAINER_NONE, // not one of skim's binary files: perhaps text
    CONTAINER_STORE,
    CONTAINER_HEAP,
    CONTAINER_SNAPSHOT,
    CONTAINER_UNKNOWN, // skim's, but its kind cannot be read: any decoder will say why
} ContainerKind;

// Looks only at the first bytes.
ContainerKind container_kind(const void *bytes, size_t size);

// Such as "heap image".
const char *container_kind_name(ContainerKind kind);

#endif
