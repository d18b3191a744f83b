// Which values of the microword's fields have been executed, and which halts have been met.
#ifndef SKIM_RTL_HARNESS_COVERAGE_H
#define SKIM_RTL_HARNESS_COVERAGE_H

#include "sim/fields.h"
#include "sim/machine.h"
#include "support/buffer.h"

typedef struct {
    bool *seen;
    uint32_t count, size;
} ValueSet;

typedef struct {
    ValueSet fields[FIELD_COUNT];
    ValueSet halt_codes; // of words that asked to halt
    ValueSet faults;     // the hardware's own codes, less HALT_BAD_ADDRESS
} Coverage;

Coverage coverage_new(void);
void coverage_free(Coverage *coverage);

// Takes in the words that a machine has completed, and its halt.
void coverage_add(Coverage *coverage, const Machine *machine);

// Appends a table, a line a field.
void coverage_describe(const Coverage *coverage, Buffer *out);

#endif
