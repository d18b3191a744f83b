#include "lib/objects.h"

struct skim_error {
    Diagnostic diagnostic;
};

bool library_conclude(Diagnostic *diagnostic, skim_error **error) {
    bool failed = diagnostic_failed(diagnostic);
    if (failed && error) {
        *error = checked_calloc(1, sizeof **error);
        (*error)->diagnostic = *diagnostic;
    } else {
        diagnostic_free(diagnostic);
    }
    return !failed;
}

const char *skim_error_text(const skim_error *error) {
    return diagnostic_text(&error->diagnostic);
}

void skim_error_free(skim_error *error) {
    if (error)
        diagnostic_free(&error->diagnostic);
    free(error);
}
