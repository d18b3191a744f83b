// The machine's word and cell.
//
//     47            16  15  14      4  3   0
//     |     value     | mark |  code  | tag |
//
// The low 16 bits are the word's label, and its low byte is its kind. The host keeps the value in
// the top half of 64 bits. Bits 16 to 31 are always zero.
#ifndef SKIM_SIM_WORD_H
#define SKIM_SIM_WORD_H

#include <stdbool.h>
#include <stdint.h>

typedef uint64_t Word;

typedef struct {
    Word head, tail;
} Cell;

enum {
    TAG_BITS = 4,
    CODE_BITS = 11,
    TAG_COUNT = 1 << TAG_BITS,
    CODE_COUNT = 1 << CODE_BITS,
    TAG_MASK = TAG_COUNT - 1,
    CODE_MASK = (CODE_COUNT - 1) << TAG_BITS,
    MARK_MASK = 1 << (TAG_BITS + CODE_BITS),
    KIND_MASK = 0xff,
    LABEL_MASK = 0xffff,
};

static inline uint32_t label_make(uint32_t tag, uint32_t code) {
    return (tag & TAG_MASK) | (code << TAG_BITS & CODE_MASK);
}

static inline Word word_make(uint32_t label, uint32_t value) {
    return (Word)value << 32 | (label & LABEL_MASK);
}

static inline uint32_t word_value(Word word) {
    return (uint32_t)(word >> 32);
}

static inline uint32_t word_label(Word word) {
    return (uint32_t)word;
}

static inline uint32_t word_tag(Word word) {
    return (uint32_t)word & TAG_MASK;
}

static inline uint32_t word_code(Word word) {
    return ((uint32_t)word & CODE_MASK) >> TAG_BITS;
}

static inline uint32_t word_kind(Word word) {
    return (uint32_t)word & KIND_MASK;
}

static inline bool word_is_marked(Word word) {
    return (word & MARK_MASK) != 0;
}

// The 48 bits as the hardware holds them.
static inline uint64_t word_to_bits(Word word) {
    return (uint64_t)word_value(word) << 16 | word_label(word);
}

static inline Word word_from_bits(uint64_t bits) {
    return word_make((uint32_t)bits, (uint32_t)(bits >> 16));
}

#endif
