// Random .lam text: open terms, shadowed names, lets (some recursive), numerals and combinators.
// A seed gives the same terms on any host. Some have no normal form.
#ifndef SKIM_TESTS_COMMON_RANDOM_TERM_H
#define SKIM_TESTS_COMMON_RANDOM_TERM_H

#include <stdint.h>

#include "support/buffer.h"

// `Random random = {seed};`
typedef struct {
    uint64_t state;
} Random;

// A number from 0 to `bound` - 1.
uint32_t random_below(Random *random, uint32_t bound);

// Appends one term of about `size` nodes, on one line without a newline.
void random_term(Random *random, uint32_t size, Buffer *out);

#endif
