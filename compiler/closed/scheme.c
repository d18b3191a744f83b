#include "compiler/closed/scheme.h"

#include "compiler/closed/term.h"
#include "compiler/director/layout.h"

// The codes of BINDER.
enum { BINDER_LAM, BINDER_LAM_E };

// The machine's string has NEITHER for an r that only r's follow.
static const DirectorString *flag_closed_function(Arena *arena, const DirectorString *string) {
    if (!string)
        return NULL;
    const DirectorString *rest = flag_closed_function(arena, string->rest);
    bool only_right = string->first == DIRECTOR_RIGHT && (!rest || rest->first == DIRECTOR_NEITHER);
    return director_prepend(arena, only_right ? DIRECTOR_NEITHER : string->first, rest);
}

static Word lay_out(HeapBuilder *builder, const ClosedTerm *term) {
    if (term->kind == CLOSED_HOLE)
        return heap_atom(builder, "HOLE");
    if (term->kind == CLOSED_NAME)
        return heap_leaf(builder, term->name);
    Word left = lay_out(builder, term->left);
    if (term->kind != CLOSED_APPLICATION)
        return heap_cell(builder, "BINDER", term->kind == CLOSED_LAMBDA ? BINDER_LAM : BINDER_LAM_E,
                         left, heap_integer(builder, 0));
    Cell sides = {left, lay_out(builder, term->right)};
    return director_node(builder, "BINARY", flag_closed_function(&builder->arena, term->string),
                         sides);
}

static const ClosedTerm *translate(Arena *arena, const Term *term, SchemeOptions options,
                                   Diagnostic *error) {
    const ClosedTerm *closed = closed_compile(arena, term, "the closed scheme", error);
    if (!closed || !options.eta)
        return closed;
    diagnostic_error(error, NOWHERE, "the closed scheme has no eta-optimisation: leave out --eta");
    return NULL;
}

static bool compile(const Term *term, SchemeOptions options, HeapImage *image, Diagnostic *error) {
    Arena arena = {0};
    HeapBuilder builder = {0};
    const ClosedTerm *closed = translate(&arena, term, options, error);
    bool done =
        closed && heap_builder_finish(&builder, "closed", lay_out(&builder, closed), image, error);
    arena_free(&arena);
    return done;
}

static bool print(const Term *term, SchemeOptions options, Buffer *out, Diagnostic *error) {
    Arena arena = {0};
    const ClosedTerm *closed = translate(&arena, term, options, error);
    if (closed)
        closed_print(out, closed);
    arena_free(&arena);
    return closed != NULL;
}

static const char *const VARIANTS[] = {NULL};

const Scheme CLOSED_SCHEME = {
    .name = "closed",
    .summary = "Fernández, Mackie and Sinot's closed reduction, for pure terms",
    .variants = VARIANTS,
    .compile = compile,
    .print = print,
};
