// The one place that knows how editors store text. Lexers see only its result, through `Source`.
#ifndef SKIM_SUPPORT_ENCODING_H
#define SKIM_SUPPORT_ENCODING_H

#include <stdbool.h>
#include <stddef.h>

#include "support/buffer.h"

// Fills the empty `text` with well-formed UTF-8 that has no NUL and no byte-order mark, in which
// every line, the last included, ends in LF and non-breaking spaces are plain ones.
//
// The bytes are UTF-16 of either order, with or without a mark, or else UTF-8, in which any
// ill-formed byte is taken as Windows-1252. Returns false if they are not text at all.
bool decode_text(const char *bytes, size_t size, Buffer *text);

#endif
