// A microprogram written out for people, and for Verilog. These append to the buffer.
#ifndef SKIM_ASSEMBLER_LISTING_H
#define SKIM_ASSEMBLER_LISTING_H

#include "sim/program.h"
#include "support/buffer.h"

// Each word's address, bits, account and source line, in the order of their addresses.
void listing_write(const Microprogram *program, Buffer *out);

// One word's file, line and text as the listing has them, after two spaces; nothing if it has none.
void listing_write_source(const Microprogram *program, uint32_t address, Buffer *out);

// A word a line, most significant digit first, as $readmemh reads them.
void hex_write(const Microprogram *program, Buffer *out);

#endif
