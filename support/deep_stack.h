// Passes over terms are plainly recursive. That is safe because parsers refuse anything nested more
// than NESTING_LIMIT deep, and programs run the passes inside with_deep_stack, which has 8 KiB for
// each level.
#ifndef SKIM_SUPPORT_DEEP_STACK_H
#define SKIM_SUPPORT_DEEP_STACK_H

enum { NESTING_LIMIT = 250000 };

// Returns function(argument), run on a thread with a 2 GiB stack of which only the pages touched
// take memory. Where address space is rationed (`ulimit -v`) the stack is the largest that fits.
int with_deep_stack(int (*function)(void *), void *argument);

#endif
