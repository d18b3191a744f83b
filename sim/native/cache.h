// Compiled translations, kept in $XDG_CACHE_HOME/skim or ~/.cache/skim.
//
// An entry is named after the whole text of its source, so a new skim never picks up an old one's
// code. It is moved into place complete, and ends with a checksum; a damaged one is built again.
// If the folder cannot be made, or others can write to it, the code is built in a temporary folder
// and not kept.
#ifndef SKIM_SIM_NATIVE_CACHE_H
#define SKIM_SIM_NATIVE_CACHE_H

#include "sim/error.h"

// The C source as a loaded shared object, to dlclose(). Null on failure.
void *cache_load(const char *source, SimError *error);

#endif
