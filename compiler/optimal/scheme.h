// Lamping's sharing graphs, laid out for microcode/optimal.mc.
#ifndef SKIM_COMPILER_OPTIMAL_SCHEME_H
#define SKIM_COMPILER_OPTIMAL_SCHEME_H

#include "compiler/scheme.h"

extern const Scheme OPTIMAL_SCHEME;

#endif
