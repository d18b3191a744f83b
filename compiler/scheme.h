// The compilation schemes: each is a translation of lambda terms, and the heap layout that its
// microprogram expects. Call these functions inside with_deep_stack.
#ifndef SKIM_COMPILER_SCHEME_H
#define SKIM_COMPILER_SCHEME_H

#include "compiler/term.h"
#include "sim/heap_image.h"
#include "support/diagnostic.h"

// A translation of more nodes and directors than this is refused.
enum { TRANSLATION_LIMIT = 1 << 24 };

typedef struct {
    bool eta;
    uint32_t variants; // bits from scheme_add_variant
} SchemeOptions;

typedef struct Readback Readback;

typedef struct {
    const char *name, *summary;
    const char *const *variants; // the names that -O takes, then null

    // Both take more binders from the term's pool. On failure, they leave their output alone.
    // `compile` fills an image to release with heap_image_free. `print` appends the translation, in
    // its paper's notation, on one line without a newline.
    bool (*compile)(TermPool *pool, const Term *term, SchemeOptions options, HeapImage *image,
                    Diagnostic *error);
    bool (*print)(TermPool *pool, const Term *term, SchemeOptions options, Buffer *out,
                  Diagnostic *error);

    // For readback.c: the term for a word whose tag or atom is the scheme's own, or else null.
    Term *(*read_back)(Readback *readback, Word word);
} Scheme;

// The first is the default. Null past the last.
const Scheme *scheme_at(size_t index);

// Null if there is none, with an error that lists the schemes.
const Scheme *scheme_named(const char *name, Diagnostic *error);

// Fails, listing the scheme's variants, if it has none of that name.
bool scheme_add_variant(const Scheme *scheme, const char *name, SchemeOptions *options,
                        Diagnostic *error);

#endif
