// Links a heap image against a microprogram, by the names of its tags and atoms, and loads it as
// convention.h says.
#ifndef SKIM_SIM_LOAD_H
#define SKIM_SIM_LOAD_H

#include "sim/convention.h"
#include "sim/heap_image.h"
#include "sim/machine.h"

typedef enum {
    LOAD_DONE,
    LOAD_REFUSED, // the image is invalid, uses what the microprogram lacks, or has another scheme
    LOAD_NO_ROOM, // it links, but the heap is too small
} LoadResult;

// The machine must be fresh from machine_new, and stays so on failure. An image that is a program
// gets GOAL_PROGRAM, whatever `goal` is.
LoadResult load_image(Machine *machine, const HeapImage *image, Goal goal, SimError *error);

#endif
