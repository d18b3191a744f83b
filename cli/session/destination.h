// Checks the files that the options would write, before any work is spent on them.
#ifndef SKIM_CLI_SESSION_DESTINATION_H
#define SKIM_CLI_SESSION_DESTINATION_H

#include "cli/session/options.h"

// Fails if one cannot be written, if two are the same, or if one would replace an input or the
// microcode. Only when `resuming` may --save replace the input.
bool destinations_check(const Options *options, bool resuming, Diagnostic *error);

// Fails if one would replace a file that the microprogram was assembled from, such as an include.
bool destinations_spare_sources(const Options *options, const Microprogram *program,
                                Diagnostic *error);

#endif
