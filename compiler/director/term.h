// The terms of Kennaway and Sleep, "Director Strings as Combinators", and their translations from
// and to lambda terms. Call these inside with_deep_stack.
#ifndef SKIM_COMPILER_DIRECTOR_TERM_H
#define SKIM_COMPILER_DIRECTOR_TERM_H

#include "compiler/translation.h"

// Where an argument goes: `-`, `/`, `\` and `^`. In a unary string `#` is NEITHER and `!` is LEFT.
typedef enum { DIRECTOR_NEITHER, DIRECTOR_LEFT, DIRECTOR_RIGHT, DIRECTOR_BOTH } Director;

// Null is the empty string.
typedef struct DirectorString {
    Director first;
    uint32_t length;
    const struct DirectorString *rest;
} DirectorString;

typedef enum {
    DIRECTED_LEAF,   // a variable, a free variable or an atom
    DIRECTED_HOLE,   // Δ
    DIRECTED_UNARY,  // (D, left), where D is not empty
    DIRECTED_BINARY, // (D, left, right), which is an application if D is empty
} DirectedKind;

typedef struct DirectorTerm {
    DirectedKind kind;
    uint32_t level; // during abstraction, the highest of its variables
    const DirectorString *string;
    union {
        const Term *leaf;
        struct {
            struct DirectorTerm *left, *right;
        };
    };
} DirectorTerm;

const DirectorString *director_prepend(Arena *arena, Director first, const DirectorString *rest);
DirectorTerm *director_term(Arena *arena, DirectorTerm term);

// Whether it is Δ or (!, Δ).
bool director_is_identity(const DirectorTerm *term);

// Abstraction (section 2.2), or with eta that of section 5.1. The term has no let.
DirectorTerm *director_abstract(Translation *translation, const Term *term);

// Translation back (section 2.4.2), which undoes abstraction without eta exactly.
Term *director_unabstract(TermPool *pool, const DirectorTerm *term);

// As in `(^\, !Δ, (/\, !Δ, !Δ)) f`.
void director_print(Buffer *out, const DirectorTerm *term);

#endif
