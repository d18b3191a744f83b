// The microword's table as data, and microwords as bytes.
#ifndef SKIM_SIM_FIELDS_H
#define SKIM_SIM_FIELDS_H

#include <stddef.h>

#include "sim/microword.h"

typedef struct {
    const char *name;
    uint32_t bits;
    const char *list;          // such as "ALU", or "NUMBER"
    const char *const *values; // 1 << bits names in upper case, or null for a number
} Field;

enum { FIELD_COUNT = sizeof(Microword) / sizeof(uint32_t) };

// In the order of their bits.
extern const Field microword_fields[FIELD_COUNT];

uint32_t field_get(const Microword *word, size_t field);

// Keeps the bits that the field has room for.
void field_set(Microword *word, size_t field, uint32_t value);

// Bit 0 of the microword is bit 0 of the first byte.
void microword_pack(const Microword *word, uint8_t bytes[MICROWORD_BYTES]);
Microword microword_unpack(const uint8_t bytes[MICROWORD_BYTES]);

#endif
