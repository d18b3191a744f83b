// The one place that knows how editors store text. Lexers see only its result, through `Source`.
#ifndef SKIM_SUPPORT_ENCODING_H
#define SKIM_SUPPORT_ENCODING_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

#include "support/buffer.h"

// Fills the empty `text` with well-formed UTF-8 that has no NUL and no byte-order mark, in which
// every line, the last included, ends in LF and non-breaking spaces are plain ones.
//
// The bytes are UTF-16 of either order, with or without a mark, or else UTF-8, in which any
// ill-formed byte is taken as Windows-1252. Returns false if they are not text at all.
//
// Unless it is null, the empty `spaces` gets a record of the spaces that were made plain.
bool decode_text(const char *bytes, size_t size, Buffer *text, Buffer *spaces);

// The character that the space at this offset of the text was, for a literal that must keep it.
uint32_t space_as_stored(const Buffer *spaces, size_t offset);

#endif
