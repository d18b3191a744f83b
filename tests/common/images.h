// Small microprograms and heap images, for tests of the files that hold them.
#ifndef SKIM_TESTS_COMMON_IMAGES_H
#define SKIM_TESTS_COMMON_IMAGES_H

#include "sim/heap_image.h"
#include "sim/image/container.h"
#include "sim/program.h"

// Two words of the scheme "toy", with something in every table. It has the atoms K and S, and the
// tags INT, CON, VAR, APP and DATA. It is static: do not free it.
Microprogram sample_program(void);

// These fail the running test on an error.
HeapImages heaps_from_text(const char *text);
Bytes heaps_to_bytes(HeapImages images);

// As text, the images must assemble to the same file.
void assert_prints_back(HeapImages images);

void assert_same_bytes(Bytes actual, Bytes expected);

#endif
