// The text of one microword.
#ifndef SKIM_ASSEMBLER_DESCRIBE_H
#define SKIM_ASSEMBLER_DESCRIBE_H

#include "sim/program.h"
#include "support/buffer.h"

// How addresses are written.
typedef struct {
    const char *const *labels; // by address; null, or a null entry, for a number
    uint32_t following;        // the address that needs no `goto`, or STORE_SIZE
} Addresses;

void write_quoted(Buffer *out, const char *text);

// In quotes if they need them.
void write_name(Buffer *out, const char *name);
void write_atom_name(const Microprogram *program, Buffer *out, const char *name);

// As transfers. Not every word can be written so: the text must be checked by assembling it.
void describe_transfers(const Microprogram *program, uint32_t address, Addresses addresses,
                        Buffer *out);

// As `word field=value ...`, which is always exact.
void describe_fields(const Microprogram *program, uint32_t address, Buffer *out);

#endif
