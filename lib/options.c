#include <string.h>

#include "lib/objects.h"

// The others of `skim run` are calls here.
#define LIBRARY_OPTIONS                                                                            \
    (RUN_OPTIONS &                                                                                 \
     ~(OPTION(EXPRESSION) | OPTION(MAX_CYCLES) | OPTION(INPUT) | OPTION(SAVE) | OPTION(JSON)))

struct skim_options {
    Options checked;
    char *microcode_text;
};

skim_options *skim_options_new(void) {
    skim_options *options = checked_calloc(1, sizeof *options);
    options->checked = options_default();
    return options;
}

void skim_options_free(skim_options *options) {
    if (!options)
        return;
    options_free(&options->checked);
    free(options->microcode_text);
    free(options);
}

static bool check_trial(const Options *trial, Diagnostic *error) {
    if (trial->engine == ENGINE_RTL)
        return diagnostic_error(error, NOWHERE, "the library's engines are fast and step, not rtl");
    return options_refuse(trial, ~LIBRARY_OPTIONS, "the library, which has a function for it",
                          error) &&
           (!trial->scheme || scheme_named(trial->scheme, error)) &&
           language_choose(trial->language, "", error);
}

// Tried on spare options first, so that a refused value changes nothing.
bool skim_options_set(skim_options *options, const char *name, const char *value,
                      skim_error **error) {
    Diagnostic why = {0};
    Options trial = options_default();
    if (options_set(&trial, RUN_OPTIONS, name, value, &why) && check_trial(&trial, &why))
        options_set(&options->checked, LIBRARY_OPTIONS, name, value, &why);
    options_free(&trial);
    return library_conclude(&why, error);
}

void skim_options_set_microcode_text(skim_options *options, const char *text) {
    free(options->microcode_text);
    options->microcode_text = text ? checked_strdup(text) : NULL;
}

void library_copy_options(const skim_options *from, Options *to) {
    *to = options_default();
    if (!from)
        return;
    Diagnostic none = {0}; // each was checked when it was set
    for (size_t i = 0; i < from->checked.settings.count; i++) {
        const Setting *setting = &from->checked.settings.items[i];
        options_set(to, LIBRARY_OPTIONS, setting->name, setting->text, &none);
    }
    const char *text = from->microcode_text;
    if (text) {
        to->given |= OPTION(MICROCODE);
        to->microcode = "<microcode>";
        to->microcode_text = arena_copy(&to->arena, text, strlen(text));
    }
}
