// Everything that reads a user's file, as functions of its bytes. Each takes what it has read as
// far as it can go: into the machine, and back out as text.
#ifndef SKIM_TESTS_FUZZ_TARGETS_H
#define SKIM_TESTS_FUZZ_TARGETS_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

// Whether the bytes were accepted. It aborts if skim breaks a promise. Call it on a deep stack.
typedef bool FuzzTarget(const uint8_t *bytes, size_t size);

// lam, hs, mc, hasm, ucode, heap or snapshot. Null for any other name.
FuzzTarget *fuzz_target(const char *name);

#endif
