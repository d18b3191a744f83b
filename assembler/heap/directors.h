// Director strings as the codes of pointers, laid out as microcode/director.mc has them.
#ifndef SKIM_ASSEMBLER_HEAP_DIRECTORS_H
#define SKIM_ASSEMBLER_HEAP_DIRECTORS_H

#include <stdbool.h>
#include <stdint.h>

#include "support/buffer.h"

enum { DIRECTORS_PER_CODE = 4 };

// How many directors start the text.
size_t directors_length(const char *text);

// `count` is from 1 to DIRECTORS_PER_CODE.
uint32_t directors_code(const char *directors, size_t count);

// Appends the string that a pointer's code stands for. False if the tag or code is not a string's.
bool directors_spell(Buffer *out, const char *tag, uint32_t code);

#endif
