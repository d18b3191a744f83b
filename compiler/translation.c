#include "compiler/translation.h"

#include "compiler/definitions.h"

Translation translation_new(const TermPool *pool, SchemeOptions options) {
    return (Translation){.options = options,
                         .levels = checked_calloc(pool->binder_count, sizeof(uint32_t))};
}

void translation_free(Translation *translation) {
    free(translation->levels);
    arena_free(&translation->arena);
}

bool translation_is_too_large(const Translation *translation) {
    return translation->size > TRANSLATION_LIMIT;
}

uint32_t translation_level(const Translation *translation, const Term *leaf) {
    return leaf->kind == TERM_VAR ? translation->levels[leaf->var->id] : 0;
}

const char *leaf_name(const Term *leaf) {
    return leaf->kind == TERM_VAR ? leaf->var->name : leaf->name;
}

typedef struct {
    Definitions definitions;
    Translation translation;
    const void **values; // of the definitions
    const void *body;
} Translated;

static bool translate_all(const Translator *translator, const Term *term, SchemeOptions options,
                          Translated *all, Diagnostic *error) {
    all->definitions = definitions_of(term, translator->expands_combinators);
    all->translation = translation_new(&all->definitions.pool, options);
    size_t count = all->definitions.list.count;
    all->values = arena_alloc(&all->translation.arena, count, sizeof *all->values);
    for (size_t i = 0; i < count; i++)
        all->values[i] =
            translator->translate(&all->translation, all->definitions.list.items[i].value);
    all->body = translator->translate(&all->translation, all->definitions.body);
    if (translation_is_too_large(&all->translation))
        return diagnostic_error(error, NOWHERE,
                                "the term is too large for the %s scheme: its translation has "
                                "more than %d parts",
                                translator->scheme, TRANSLATION_LIMIT);
    return true;
}

static void translated_free(Translated *all) {
    translation_free(&all->translation);
    definitions_free(&all->definitions);
}

bool translator_compile(const Translator *translator, const Term *term, SchemeOptions options,
                        HeapImage *image, Diagnostic *error) {
    Translated all;
    bool done = translate_all(translator, term, options, &all, error);
    if (done) {
        HeapBuilder builder = {0};
        for (size_t i = 0; i < all.definitions.list.count; i++)
            heap_define(&builder, all.definitions.list.items[i].binder,
                        translator->lay_out(&builder, all.values[i]));
        Word root = translator->lay_out(&builder, all.body);
        done = heap_builder_finish(&builder, translator->scheme, root, image, error);
    }
    translated_free(&all);
    return done;
}

bool translator_print(const Translator *translator, const Term *term, SchemeOptions options,
                      Buffer *out, Diagnostic *error) {
    Translated all;
    bool done = translate_all(translator, term, options, &all, error);
    if (done) {
        size_t count = all.definitions.list.count;
        for (size_t i = 0; i < count; i++) {
            buffer_printf(out, "%s%s = ", i ? "; " : "let ",
                          all.definitions.list.items[i].binder->name);
            translator->print(out, all.values[i]);
        }
        buffer_append_text(out, count ? " in " : "");
        translator->print(out, all.body);
    }
    translated_free(&all);
    return done;
}
