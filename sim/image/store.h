// A control-store image (.ucode): a whole microprogram, with its symbols and sources.
#ifndef SKIM_SIM_IMAGE_STORE_H
#define SKIM_SIM_IMAGE_STORE_H

#include "sim/error.h"
#include "sim/image/container.h"
#include "sim/program.h"

bool store_encode(const Microprogram *program, Bytes *file, SimError *error);

// Overwrites `program`. Release it with program_free.
bool store_decode(const void *bytes, size_t size, Microprogram *program, SimError *error);

#endif
