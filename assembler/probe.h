// An assembly kept open before its words are placed. The disassembler checks its work by
// assembling single lines under it.
#ifndef SKIM_ASSEMBLER_PROBE_H
#define SKIM_ASSEMBLER_PROBE_H

#include "assembler/assembly.h"

// Null if the declarations have an error. The options may be null, and must outlive it.
Assembly *probe_open(const char *declarations, const AssembleOptions *options);

// Whether the line gives exactly this word and `completes`. Its addresses must be numbers.
bool probe_matches(Assembly *as, const char *line, const Microword *word, const WordNote *note);

void probe_close(Assembly *as);

#endif
