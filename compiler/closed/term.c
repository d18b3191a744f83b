// Definition 2 goes down the term with a list of variables. This gives the same strings from the
// innermost lambda out (see translation.h), in time proportional to their length.
#include "compiler/closed/term.h"

#include "compiler/combinators.h"

typedef struct {
    Arena *arena;
    TermPool combinators;
    Map levels;         // the address of a binder -> a hole with its level
    size_t size;        // nodes and directors so far
    const Term *impure; // the first part that is no lambda term
} Compiler;

static uint32_t level_below(const ClosedTerm *term) {
    uint32_t left = term->left ? term->left->level : 0;
    uint32_t right = term->right ? term->right->level : 0;
    return left > right ? left : right;
}

static ClosedTerm *node(Compiler *compiler, ClosedTerm term) {
    compiler->size++;
    return arena_copy(compiler->arena, &term, sizeof term);
}

static ClosedTerm *branch(Compiler *compiler, ClosedKind kind, ClosedTerm *left,
                          ClosedTerm *right) {
    ClosedTerm term = {kind, .left = left, .right = right};
    term.level = level_below(&term);
    return node(compiler, term);
}

// Puts a director in front of every string on the way to the variable of this level. False if the
// term does not hold it.
static bool direct(Compiler *compiler, ClosedTerm *term, uint32_t level) {
    if (!term || term->level != level || compiler->size > TRANSLATION_LIMIT)
        return false;
    if (term->kind != CLOSED_HOLE) {
        unsigned sides = direct(compiler, term->left, level) ? DIRECTOR_LEFT : 0;
        sides |= direct(compiler, term->right, level) ? DIRECTOR_RIGHT : 0;
        term->string = director_prepend(compiler->arena, (Director)sides, term->string);
        compiler->size++;
    }
    term->level = level_below(term);
    return true;
}

static ClosedTerm *compile(Compiler *compiler, const Term *term, uint32_t level);

static ClosedTerm *compile_lambda(Compiler *compiler, const Binder *binder, const Term *body,
                                  uint32_t level) {
    uintptr_t key = (uintptr_t)binder;
    ClosedTerm *hole = ARENA_NEW(compiler->arena, ClosedTerm);
    *hole = (ClosedTerm){CLOSED_HOLE, .level = level + 1};
    map_put_slice(&compiler->levels, (const char *)&key, sizeof key, hole);
    ClosedTerm *inside = compile(compiler, body, level + 1);
    bool is_used = direct(compiler, inside, level + 1);
    ClosedTerm *lambda = branch(compiler, is_used ? CLOSED_LAMBDA : CLOSED_ERASER, inside, NULL);
    lambda->variable = arena_strdup(compiler->arena, binder->name);
    return lambda;
}

static ClosedTerm *compile_variable(Compiler *compiler, const Binder *binder) {
    uintptr_t key = (uintptr_t)binder;
    const ClosedTerm *hole = map_get_slice(&compiler->levels, (const char *)&key, sizeof key);
    return node(compiler, *hole);
}

static ClosedTerm *compile_combinator(Compiler *compiler, const char *name) {
    return compile(compiler, combinator_definition(&compiler->combinators, name), 0);
}

static ClosedTerm *compile_value(Compiler *compiler, const Term *let, uint32_t level) {
    if (!let->let.recursive)
        return compile(compiler, let->let.value, level);
    ClosedTerm *function = compile_lambda(compiler, let->let.binder, let->let.value, level);
    return branch(compiler, CLOSED_APPLICATION, compile_combinator(compiler, "Y"), function);
}

static ClosedTerm *compile(Compiler *compiler, const Term *term, uint32_t level) {
    if (term->kind == TERM_VAR)
        return compile_variable(compiler, term->var);
    if (term->kind == TERM_LAM)
        return compile_lambda(compiler, term->lam.binder, term->lam.body, level);
    if (term->kind == TERM_APP) {
        ClosedTerm *function = compile(compiler, term->app.function, level);
        return branch(compiler, CLOSED_APPLICATION, function,
                      compile(compiler, term->app.argument, level));
    }
    if (term->kind == TERM_LET) {
        ClosedTerm *value = compile_value(compiler, term, level);
        return branch(compiler, CLOSED_APPLICATION,
                      compile_lambda(compiler, term->let.binder, term->let.body, level), value);
    }
    if (term->kind == TERM_ATOM && combinator_is_predefined(term->name))
        return compile_combinator(compiler, term->name);
    if (term->kind != TERM_FREE && !compiler->impure)
        compiler->impure = term;
    return node(compiler, (ClosedTerm){CLOSED_NAME, .name = term});
}

static bool check(const Compiler *compiler, const char *user, Diagnostic *error) {
    const Term *impure = compiler->impure;
    if (impure && impure->kind == TERM_ATOM)
        return diagnostic_error(
            error, NOWHERE, "%s takes only pure lambda terms, and '%s' is an atom of the microcode",
            user, impure->name);
    if (impure)
        return diagnostic_error(error, NOWHERE, "%s takes only pure lambda terms, not programs",
                                user);
    return compiler->size <= TRANSLATION_LIMIT ||
           diagnostic_error(error, NOWHERE,
                            "the term is too large for %s: its translation has more than %d parts",
                            user, TRANSLATION_LIMIT);
}

ClosedTerm *closed_compile(Arena *arena, const Term *term, const char *user, Diagnostic *error) {
    Compiler compiler = {.arena = arena};
    ClosedTerm *compiled = compile(&compiler, term, 0);
    bool done = check(&compiler, user, error);
    map_free(&compiler.levels);
    term_pool_free(&compiler.combinators);
    return done ? compiled : NULL;
}

static void print_part(Buffer *out, const ClosedTerm *term, bool enclosed) {
    if (term->kind == CLOSED_HOLE || term->kind == CLOSED_NAME) {
        buffer_append_text(out, term->kind == CLOSED_HOLE ? "□" : term->name->name);
        return;
    }
    bool applies = term->kind == CLOSED_APPLICATION;
    enclosed |= term->string != NULL;
    buffer_append_text(out, enclosed ? "(" : "");
    buffer_append_text(out, applies ? "" : term->kind == CLOSED_LAMBDA ? "λ" : "λ⁻");
    print_part(out, term->left, applies != (term->left->kind == CLOSED_APPLICATION));
    if (applies) {
        buffer_append_char(out, ' ');
        print_part(out, term->right, true);
    }
    buffer_append_text(out, term->string ? ")^" : enclosed ? ")" : "");
    static const char *const SIGNS[] = {"-", "l", "r", "b"};
    for (const DirectorString *string = term->string; string; string = string->rest)
        buffer_append_text(out, applies ? SIGNS[string->first] : "↓");
}

void closed_print(Buffer *out, const ClosedTerm *term) {
    print_part(out, term, false);
}
