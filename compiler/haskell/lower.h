// From the core language to one TERM_PROGRAM, of the globals that its body reaches.
#ifndef SKIM_COMPILER_HASKELL_LOWER_H
#define SKIM_COMPILER_HASKELL_LOWER_H

#include "compiler/haskell/builtins.h"
#include "support/diagnostic.h"

typedef struct {
    Variable *body;         // a global that nothing names
    Variable *wrong_type;   // what a case gives for a constructor of another type
    Variable *constructors; // has no value: it becomes the list that `show` consults
} Roots;

// Null after an error, which is blamed on the definition at fault if known, or else on `place`.
Term *lower_program(TermPool *pool, Builtins *builtins, Roots roots, Place place,
                    Diagnostic *error);

#endif
