// What is done with whatever a reader accepts: it runs, is shown as the debuggers show it, and is
// written out again. `choice` is any number, and picks among the goals and the lengths of a run.
#ifndef SKIM_TESTS_FUZZ_USE_H
#define SKIM_TESTS_FUZZ_USE_H

#include "sim/image/snapshot.h"

void use_machine(Machine *machine, HostState *host, size_t choice);

// These free what they are given.
void use_image(HeapImage *image, size_t choice);
void use_heaps(HeapImages *images, size_t choice);
void use_program(Microprogram *program, size_t choice);

#endif
