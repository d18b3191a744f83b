#include "compiler/annotated/strategy.h"

typedef struct {
    Arena *arena;
    AnnotatedStrategy strategy;
    Rewrite rule;
} Search;

typedef struct {
    uint32_t frozen; // of the variables here
    bool is_final;   // everything above is part of the normal form
} Context;

AnnotatedSyntax rewrite_system_syntax(RewriteSystem system) {
    return system == SYSTEM_OPEN ? SYNTAX_OPEN : SYNTAX_SIMPLIFIED;
}

// Frozen variables count as constants.
static bool is_closed(const Annotated *term, Context context, Director side) {
    const Annotated *part = side == DIRECTOR_LEFT ? term->left : term->right;
    return part->string.length == annotated_frozen_in(term, context.frozen, side);
}

// Definitions 8 and 9. Beta on a closed function substitutes for the first variable that is not
// frozen, and propagation keeps that so, which is all that the local calculus asks besides.
static bool allows(RewriteSystem system, Rewrite rule, const Annotated *term, Context context) {
    if (system == SYSTEM_OPEN || rule == REWRITE_VAR)
        return true;
    if (rule == REWRITE_BETA)
        return is_closed(term, context, DIRECTOR_LEFT);
    if (rule == REWRITE_BETA_E)
        return term->string.length == context.frozen;
    return system == SYSTEM_LOCAL || is_closed(term, context, DIRECTOR_RIGHT);
}

static const Annotated *step(Search *search, const Annotated *term, Context context);

static const Annotated *step_in(Search *search, const Annotated *term, Context context,
                                Director side) {
    Annotated node = *term;
    const Annotated **part = side == DIRECTOR_LEFT ? &node.left : &node.right;
    if (!*part)
        return NULL;
    Context inside = {annotated_frozen_in(term, context.frozen, side),
                      context.is_final && term->kind != ANNOTATED_SUBSTITUTION};
    *part = step(search, *part, inside);
    return *part ? annotated_node(search->arena, node) : NULL;
}

static const Annotated *contract(Search *search, const Annotated *term, Context context,
                                 Rewrite rule) {
    if (rule == REWRITE_APP3 && search->strategy.shares) {
        const Annotated *reduced = step_in(search, term, context, DIRECTOR_RIGHT);
        if (reduced)
            return reduced;
    }
    search->rule = rule;
    return rewrite_apply(search->arena, term);
}

static const Annotated *step(Search *search, const Annotated *term, Context context) {
    RewriteSystem system = search->strategy.system;
    Rewrite rule = rewrite_matching(term);
    if (rule != REWRITE_NONE && allows(system, rule, term, context))
        return contract(search, term, context, rule);
    bool is_lambda = term->kind == ANNOTATED_LAMBDA || term->kind == ANNOTATED_ERASER;
    if (is_lambda && context.is_final && !term->is_frozen && system != SYSTEM_OPEN) {
        Annotated frozen = *term;
        frozen.is_frozen = true;
        return annotated_node(search->arena, frozen);
    }
    const Annotated *reduced = step_in(search, term, context, DIRECTOR_LEFT);
    return reduced ? reduced : step_in(search, term, context, DIRECTOR_RIGHT);
}

AnnotatedStep annotated_step(Arena *arena, const Annotated *term, AnnotatedStrategy strategy) {
    Search search = {arena, strategy, REWRITE_NONE};
    const Annotated *next = step(&search, term, (Context){.is_final = true});
    return (AnnotatedStep){next, search.rule};
}
