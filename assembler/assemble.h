// The microassembler: text to a microprogram. docs/microassembler.md defines the language.
#ifndef SKIM_ASSEMBLER_ASSEMBLE_H
#define SKIM_ASSEMBLER_ASSEMBLE_H

#include "sim/program.h"
#include "support/source.h"

// A constant given from outside, as by -D. It overrides an `option` of that name.
typedef struct {
    const char *name;
    int64_t value;
} Define;

typedef struct {
    const Define *defines;
    size_t define_count;
    // Where `include` looks for what is not beside the including file. It ends with a null name,
    // and may be null.
    const NamedText *library;
} AssembleOptions;

// The options may be null. The program outlives the source; on failure it is left zeroed.
bool assemble(const Source *source, const AssembleOptions *options, Microprogram *program,
              Diagnostic *error);

// Assembles a file of the library, such as "turner.mc", without looking at the file system.
bool assemble_library(const char *name, const AssembleOptions *options, Microprogram *program,
                      Diagnostic *error);

#endif
