// The debugger's prompt on a terminal: libedit's editing, history and ~/.editrc, and Tab for the
// names of commands.
#ifndef SKIM_CLI_DEBUG_PROMPT_H
#define SKIM_CLI_DEBUG_PROMPT_H

#include <stddef.h>

typedef struct Prompt Prompt;

// The words that Tab completes. Null past the last.
typedef const char *Vocabulary(size_t index);

Prompt *prompt_new(Vocabulary *vocabulary);
void prompt_free(Prompt *prompt);

// A line that lasts until the next call, or null at the end of the input.
const char *prompt_read(Prompt *prompt);

#endif
