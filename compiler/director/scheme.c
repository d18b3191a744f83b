#include "compiler/director/scheme.h"

#include <string.h>

#include "compiler/director/term.h"

// A pointer's code holds a chunk of a string: the first director lowest, each but the last with
// GOES_ON.
enum { CHUNK_LENGTH = 4, DIRECTOR_BITS = 3, GOES_ON = 4 };

static const void *translate(Translation *translation, const Term *term) {
    return director_abstract(translation, term);
}

// The code for the next `count` directors, which it takes off the string.
static uint32_t take_chunk(const DirectorString **string, uint32_t count) {
    uint32_t code = 0;
    for (uint32_t i = 0; i < count; i++, *string = (*string)->rest)
        code |= ((*string)->first | (i + 1 < count ? GOES_ON : 0U)) << DIRECTOR_BITS * i;
    return code;
}

// The MORE cells for all but the last chunk of a string of whole chunks. Leaves that last chunk.
static Word lay_out_middle(HeapBuilder *builder, const DirectorString **string) {
    Word zero = heap_integer(builder, 0);
    if ((*string)->length == CHUNK_LENGTH)
        return zero;
    uint32_t code = take_chunk(string, CHUNK_LENGTH);
    return heap_cell(builder, "MORE", code, zero, lay_out_middle(builder, string));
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
    const DirectorString *string = term->string;
    if (!string)
        return heap_cell(builder, "APP", 0, left, right);
    const char *tag = binary ? "BINARY" : "UNARY";
    uint32_t first = take_chunk(&string, (string->length - 1) % CHUNK_LENGTH + 1);
    if (!string)
        return heap_cell(builder, tag, first, left, right);
    Word middle = lay_out_middle(builder, &string);
    Word node = heap_cell(builder, tag, take_chunk(&string, CHUNK_LENGTH), left, right);
    return heap_cell(builder, "LONG", first, node, middle);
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
