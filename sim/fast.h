// The fast engine: a microprogram's native code, with `step` for the cycles that it leaves.
#ifndef SKIM_SIM_FAST_H
#define SKIM_SIM_FAST_H

#include "sim/machine.h"
#include "sim/native/abi.h"

typedef struct Fast Fast;

// Finds native code for the program's words: among `shipped` (which ends with a null, and may be
// null), else in the user's cache, else by running the C compiler. On failure it returns null and
// says why; `step` gives the same results. The program must outlive it.
Fast *fast_new(const Microprogram *program, const Native *const *shipped, SimError *error);

// Accepts null.
void fast_free(Fast *fast);

// As step_run, for any machine with that program. One thread at a time may use a Fast.
Stop fast_run(Fast *fast, Machine *machine, uint64_t until);

#endif
