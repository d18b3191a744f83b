#include "compiler/director/scheme.h"

#include <string.h>

#include "compiler/director/layout.h"

static const void *translate(Translation *translation, const Term *term) {
    return director_abstract(translation, term);
}

static Word lay_out(HeapBuilder *builder, const void *code) {
    const DirectorTerm *term = code;
    if (term->kind == DIRECTED_LEAF)
        return heap_leaf(builder, term->leaf);
    if (director_is_identity(term))
        return heap_atom(builder, "HOLE");
    bool binary = term->kind == DIRECTED_BINARY;
    Word left = lay_out(builder, term->left);
    Word right = binary ? lay_out(builder, term->right) : heap_integer(builder, 0);
    return director_node(builder, binary ? "BINARY" : "UNARY", term->string, (Cell){left, right});
}

static void print_code(Buffer *out, const void *code) {
    director_print(out, code);
}

static const Translator TRANSLATOR = {"director", true, translate, lay_out, print_code};

static bool compile(const Term *term, SchemeOptions options, HeapImage *image, Diagnostic *error) {
    return translator_compile(&TRANSLATOR, term, options, image, error);
}

static bool print(const Term *term, SchemeOptions options, Buffer *out, Diagnostic *error) {
    return translator_print(&TRANSLATOR, term, options, out, error);
}

static const DirectorString *prepend_chunk(Arena *arena, uint32_t code,
                                           const DirectorString *rest) {
    if (code & GOES_ON)
        rest = prepend_chunk(arena, code >> DIRECTOR_BITS, rest);
    return director_prepend(arena, (Director)(code & DIRECTOR_BOTH), rest);
}

// The chunks of a LONG or MORE word and of the MORE words after it.
static const DirectorString *prepend_chunks(Arena *arena, const GraphTree *tree,
                                            const DirectorString *rest) {
    if (graph_tree_points(tree->tail, "MORE"))
        rest = prepend_chunks(arena, tree->tail, rest);
    return prepend_chunk(arena, tree->code, rest);
}

static bool is_unary(const DirectorString *string) {
    while (string && !(string->first & DIRECTOR_RIGHT))
        string = string->rest;
    return !string;
}

static DirectorTerm *read_tree(Arena *arena, const GraphTree *tree) {
    if (tree->leaf && tree->leaf->kind == TERM_ATOM && strcmp(tree->leaf->name, "HOLE") == 0)
        return director_term(arena, (DirectorTerm){.kind = DIRECTED_HOLE});
    if (tree->leaf)
        return director_term(arena, (DirectorTerm){DIRECTED_LEAF, .leaf = tree->leaf});
    const GraphTree *node = graph_tree_points(tree, "LONG") ? tree->head : tree;
    bool unary = graph_tree_points(node, "UNARY");
    DirectorTerm term = {.kind = unary ? DIRECTED_UNARY : DIRECTED_BINARY};
    if (unary || graph_tree_points(node, "BINARY"))
        term.string = prepend_chunk(arena, node->code, NULL);
    else if (!graph_tree_points(tree, "APP"))
        return NULL;
    if (node != tree)
        term.string = prepend_chunks(arena, tree, term.string);
    term.left = read_tree(arena, node->head);
    term.right = unary ? NULL : read_tree(arena, node->tail);
    bool well_formed = term.left && (unary ? is_unary(term.string) : term.right != NULL);
    return well_formed ? director_term(arena, term) : NULL;
}

static Term *read_back(TermPool *pool, const GraphTree *tree) {
    Arena arena = {0};
    const DirectorTerm *directed = read_tree(&arena, tree);
    Term *term = directed ? director_unabstract(pool, directed) : NULL;
    arena_free(&arena);
    return term;
}

static const char *const VARIANTS[] = {"refcount", NULL};

const Scheme DIRECTOR_SCHEME = {
    "director", "Kennaway and Sleep's director strings",
    VARIANTS,   0,
    compile,    print,
    read_back,  .is_lazy = true,
};
