#include "support/csv.h"

#include <stdbool.h>
#include <string.h>

static bool needs_guard(const char *text) {
    char first = text[strspn(text, " ")];
    return first && strchr("=+-@\t\r\n'", first);
}

// Some spreadsheets split at semicolons and tabs as well.
void csv_append_text(Buffer *out, const char *text) {
    const char *quote = strpbrk(text, "\",;\t\r\n") ? "\"" : "";
    buffer_printf(out, "%s%s", quote, needs_guard(text) ? "'" : "");
    for (; *text; text++)
        buffer_append(out, *text == '"' ? "\"\"" : text, *text == '"' ? 2 : 1);
    buffer_append_text(out, quote);
}
