// Runs the system's C compiler: `cc`, or the program that SKIM_CC names. No shell is involved.
#ifndef SKIM_SIM_NATIVE_COMPILE_H
#define SKIM_SIM_NATIVE_COMPILE_H

#include "sim/error.h"

bool compile_shared_object(const char *source_path, const char *object_path, SimError *error);

#endif
