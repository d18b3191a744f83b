// Growable text or bytes. `Buffer buffer = {0};` is empty. Once anything is appended, `data` has a
// NUL after its `length` bytes; appending may move it.
#ifndef SKIM_SUPPORT_BUFFER_H
#define SKIM_SUPPORT_BUFFER_H

#include <stdarg.h>
#include <stddef.h>

#define PRINTF_LIKE(pattern, first) __attribute__((format(printf, pattern, first)))

typedef struct {
    char *data;
    size_t length, capacity;
} Buffer;

void buffer_append(Buffer *buffer, const void *bytes, size_t size);
void buffer_append_char(Buffer *buffer, char character);
void buffer_append_text(Buffer *buffer, const char *text);
void buffer_repeat(Buffer *buffer, const char *text, size_t times);
void buffer_printf(Buffer *buffer, const char *format, ...) PRINTF_LIKE(2, 3);
void buffer_vprintf(Buffer *buffer, const char *format, va_list arguments) PRINTF_LIKE(2, 0);

// The contents as a string, never null.
const char *buffer_text(const Buffer *buffer);

// Copies up to `size` bytes from offset `*at`, which it moves past them. Returns how many.
size_t buffer_read(const Buffer *buffer, size_t *at, void *bytes, size_t size);

// Keeps the first `length` bytes, and the room.
void buffer_truncate(Buffer *buffer, size_t length);

// Hands the contents over as a string to free(), and leaves the buffer empty.
char *buffer_take(Buffer *buffer);

// Leaves the buffer empty and ready for use.
void buffer_free(Buffer *buffer);

#endif
