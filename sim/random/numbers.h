// Pseudo-random numbers. A seed gives the same ones on any host: `Random random = {seed};`
#ifndef SKIM_SIM_RANDOM_NUMBERS_H
#define SKIM_SIM_RANDOM_NUMBERS_H

#include <stdbool.h>
#include <stdint.h>

typedef struct {
    uint64_t state;
} Random;

// Knuth's MMIX generator, of which only the high half is used.
static inline uint32_t random_bits(Random *random) {
    random->state = random->state * 6364136223846793005U + 1442695040888963407U;
    return (uint32_t)(random->state >> 32);
}

// A number from 0 to `bound` - 1.
static inline uint32_t random_below(Random *random, uint32_t bound) {
    return (uint32_t)((uint64_t)random_bits(random) * bound >> 32);
}

static inline bool random_one_in(Random *random, uint32_t times) {
    return random_below(random, times) == 0;
}

#endif
