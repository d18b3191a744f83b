// A node with a director string, in the heap. microcode/director.mc describes the layout.
#ifndef SKIM_COMPILER_DIRECTOR_LAYOUT_H
#define SKIM_COMPILER_DIRECTOR_LAYOUT_H

#include "compiler/director/term.h"

// A pointer's code holds a chunk of a string: the first director lowest, each but the last with
// GOES_ON.
enum { CHUNK_LENGTH = 4, DIRECTOR_BITS = 3, GOES_ON = 4 };

// A pointer with this tag, or LONG if the string is more than a chunk, or APP if it is empty.
Word director_node(HeapBuilder *builder, const char *tag, const DirectorString *string, Cell sides);

#endif
