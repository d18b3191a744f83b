// The lines of a script on standard input, stored in any way that a source may be. A line is given
// as soon as it has arrived, so another program can hold a conversation through pipes.
#ifndef SKIM_CLI_DEBUG_SCRIPT_H
#define SKIM_CLI_DEBUG_SCRIPT_H

#include "support/diagnostic.h"

// `Script script = {0};` is at the start.
typedef struct {
    Buffer lines; // decoded, and whole
    size_t next;  // the offset of the first that has not been given
} Script;

// The line lasts until the next call. Null at the end, after Ctrl-C, or with an error.
char *script_read_line(Script *script, Diagnostic *error);

void script_free(Script *script);

#endif
