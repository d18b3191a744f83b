// Assembles single lines under one set of declarations, so that the disassembler can check its
// work.
#ifndef SKIM_ASSEMBLER_PROBE_H
#define SKIM_ASSEMBLER_PROBE_H

#include "assembler/assembly.h"

// Null if the declarations have an error.
Assembly *probe_open(const char *declarations);

// Whether the line gives exactly this word and `completes`. Its addresses must be numbers.
bool probe_matches(Assembly *as, const char *line, const Microword *word, const WordNote *note);

void probe_close(Assembly *as);

#endif
