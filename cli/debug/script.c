#include "cli/debug/script.h"

#include <errno.h>
#include <string.h>
#include <unistd.h>

#include "support/encoding.h"
#include "support/file.h"
#include "support/source.h"

enum { READ_CHUNK = 1 << 14 };

// In UTF-16, which shows in its zero bytes, the byte LF need not end a line: that is read whole.
static bool read_whole_lines(Buffer *bytes, Diagnostic *error) {
    char chunk[READ_CHUNK];
    for (bool is_wide = false;;) {
        ssize_t count = read(STDIN_FILENO, chunk, sizeof chunk);
        if (count < 0)
            return errno != EINTR &&
                   diagnostic_error(error, NOWHERE, "cannot read the script: %s", strerror(errno));
        buffer_append(bytes, chunk, (size_t)count);
        if (bytes->length > SOURCE_SIZE_LIMIT)
            return file_too_large(file_input_name("-"), SOURCE_SIZE_LIMIT, error);
        is_wide = is_wide || memchr(chunk, 0, (size_t)count);
        if (count == 0 || (!is_wide && chunk[count - 1] == '\n'))
            return true;
    }
}

static bool refill(Script *script, Diagnostic *error) {
    Buffer bytes = {0};
    script_free(script);
    bool filled = read_whole_lines(&bytes, error) &&
                  (decode_text(bytes.data, bytes.length, &script->lines, NULL) ||
                   diagnostic_error(error, NOWHERE, "the script is a binary file, not text"));
    buffer_free(&bytes);
    return filled && script->lines.length > 0;
}

char *script_read_line(Script *script, Diagnostic *error) {
    if (script->next == script->lines.length && !refill(script, error))
        return NULL;
    char *line = script->lines.data + script->next;
    size_t length = strcspn(line, "\n");
    line[length] = '\0';
    script->next += length + 1;
    return line;
}

void script_free(Script *script) {
    buffer_free(&script->lines);
    script->next = 0;
}
