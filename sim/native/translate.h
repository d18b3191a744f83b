// Turns a microprogram into C. Only the bits of its words go in: never a name, nor any other text.
#ifndef SKIM_SIM_NATIVE_TRANSLATE_H
#define SKIM_SIM_NATIVE_TRANSLATE_H

#include "sim/native/plan.h"

// A whole translation unit, to free(), that defines `const Native symbol`. It needs GNU C's
// computed goto, and no header of this project. Null if memory runs out.
char *translate(const Microprogram *program, const Plan *plan, const char *symbol);

#endif
