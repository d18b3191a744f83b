// Microwords back to text. Both functions append to the buffer.
#ifndef SKIM_ASSEMBLER_DISASSEMBLE_H
#define SKIM_ASSEMBLER_DISASSEMBLE_H

#include "sim/program.h"
#include "support/buffer.h"

// Text that assembles to the same words, whatever their bits, with the same declarations.
void disassemble(const Microprogram *program, Buffer *out);

// What the word at an address does, on one line with no newline.
void disassemble_word(const Microprogram *program, uint32_t address, Buffer *out);

#endif
