// Random .lam text: open terms, shadowed names, lets (some recursive), numerals and combinators.
// A seed gives the same terms on any host. Some have no normal form.
#ifndef SKIM_TESTS_COMMON_RANDOM_TERM_H
#define SKIM_TESTS_COMMON_RANDOM_TERM_H

#include "sim/random/numbers.h"
#include "support/buffer.h"

// Appends one term of about `size` nodes, on one line without a newline.
void random_term(Random *random, uint32_t size, Buffer *out);

#endif
