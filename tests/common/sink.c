#include "tests/common/sink.h"

static void append(void *buffer, TextKind kind, const char *text, size_t length) {
    (void)kind;
    buffer_append(buffer, text, length);
}

TextSink buffer_sink(Buffer *buffer) {
    return (TextSink){append, buffer};
}
