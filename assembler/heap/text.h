// Heap text (.hasm): heap images as people write them. docs/formats.md has the syntax. Both ways
// take linear time and a bounded C stack, and neither needs a microprogram.
#ifndef SKIM_ASSEMBLER_HEAP_TEXT_H
#define SKIM_ASSEMBLER_HEAP_TEXT_H

#include "sim/heap_image.h"
#include "support/source.h"

// Overwrites `images` with at least one, all valid, or on failure with none. They do not refer to
// the source. Release them with heap_images_free.
bool heap_text_assemble(const Source *source, HeapImages *images, Diagnostic *error);

// Appends text that assembles to the same cells in the same order, with the same names. The images
// must be valid. Cells nest in the text where they lie in post-order: head, tail, then the cell.
void heap_text_print(const HeapImage *images, size_t count, Buffer *out);

#endif
