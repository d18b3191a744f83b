// Director strings as the codes of pointers, which the compiler, heap text and the debuggers share
// with microcode/director.mc. A code holds a chunk of a string, with the first director lowest.
#ifndef SKIM_SIM_DIRECTORS_H
#define SKIM_SIM_DIRECTORS_H

#include <stdbool.h>

#include "sim/microword.h"

// Where an argument goes. In a unary string `#` is NEITHER and `!` is LEFT.
typedef enum { DIRECTOR_NEITHER, DIRECTOR_LEFT, DIRECTOR_RIGHT, DIRECTOR_BOTH } Director;

// Kennaway and Sleep's signs, indexed by Director.
#define BINARY_SIGNS "-/\\^"
#define UNARY_SIGNS "#!"

enum {
    CHUNK_LENGTH = 4,  // the most directors in one code
    CHUNK_GOES_ON = 4, // set beside each director but the chunk's last
};

// The bits that director `index` gives to a chunk of `count`.
static inline uint32_t chunk_part(Director director, uint32_t index, uint32_t count) {
    return (director | (index + 1 < count ? CHUNK_GOES_ON : 0U)) << REST_SHIFT * index;
}

static inline Director chunk_first(uint32_t code) {
    return (Director)(code & DIRECTOR_BOTH);
}

static inline bool chunk_goes_on(uint32_t code) {
    return (code & CHUNK_GOES_ON) != 0;
}

static inline uint32_t chunk_rest(uint32_t code) {
    return code >> REST_SHIFT;
}

#endif
