// How the heap is divided, and a sample of what is in it. The cost does not grow with the heap.
#ifndef SKIM_VIZ_PANES_MODEL_CENSUS_H
#define SKIM_VIZ_PANES_MODEL_CENSUS_H

#include "sim/machine.h"

typedef enum { SPACE_IN_USE, SPACE_SPARE, SPACE_EMPTYING, SPACE_FILLING } SpaceRole;

typedef struct {
    uint32_t base, size;
    uint32_t filled; // cells up to `free`; in a space that `free` has left, all that were touched
    SpaceRole role;
} Space;

typedef struct {
    Space spaces[2];
    uint32_t space_count; // 2 under the copying collector, and otherwise 1: the whole heap
    uint32_t moved;       // the tag of a forwarding word, or TAG_COUNT
} Census;

Census census_of(const Machine *machine);

enum { CENSUS_SAMPLE = 32 };

// The tag that stands for `count` cells: that of a head among the first CENSUS_SAMPLE. Forwarding
// words win in a space that is being emptied, as they are few and are the collection's trace.
// The first of a range of atoms' tags stands for them all.
uint32_t census_tag(const Census *census, const Machine *machine, const Space *space,
                    uint32_t offset, uint32_t count);

#endif
