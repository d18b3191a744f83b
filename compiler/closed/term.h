// The simplified terms of Fernández, Mackie and Sinot, "Lambda-Calculus with Director Strings"
// (definition 7), and compilation to them (definition 2). Call these inside with_deep_stack.
#ifndef SKIM_COMPILER_CLOSED_TERM_H
#define SKIM_COMPILER_CLOSED_TERM_H

#include "compiler/director/term.h"

typedef enum {
    CLOSED_HOLE,        // □
    CLOSED_NAME,        // a free variable of the source, which counts as closed (section 7.1)
    CLOSED_LAMBDA,      // λ left. Its variable is the last of the body's
    CLOSED_ERASER,      // λ⁻ left, which drops its argument
    CLOSED_APPLICATION, // left right
} ClosedKind;

typedef struct ClosedTerm {
    ClosedKind kind;
    uint32_t level; // during compilation, the highest of its variables

    // A director for each free variable, outermost first, and none is NEITHER. A lambda's are all
    // LEFT, the paper's ↓. A hole has none.
    const DirectorString *string;
    const char *variable; // of a lambda: its name in the source
    union {
        const Term *name;
        struct {
            struct ClosedTerm *left, *right;
        };
    };
} ClosedTerm;

// A let becomes a redex, through Y if it is recursive, and a combinator its lambda term. Fails on
// what is no pure lambda term, and past TRANSLATION_LIMIT. The message says that `user` cannot take
// it. The result lives in the arena, and its free names in the source's pool.
ClosedTerm *closed_compile(Arena *arena, const Term *term, const char *user, Diagnostic *error);

// As in `λ(λ(□ (□ □)^lr)^br)^↓`.
void closed_print(Buffer *out, const ClosedTerm *term);

#endif
