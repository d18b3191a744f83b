#include "sim/fields.h"

#include <string.h>

#define VALUE_NAME(list, name) #name,
static const char *const FLOW_NAMES[] = {FLOW_VALUES(VALUE_NAME)};
static const char *const BRANCH_NAMES[] = {BRANCH_VALUES(VALUE_NAME)};
static const char *const KEY_NAMES[] = {KEY_VALUES(VALUE_NAME)};
static const char *const SOURCE_NAMES[] = {SOURCE_VALUES(VALUE_NAME)};
static const char *const DESTINATION_NAMES[] = {DESTINATION_VALUES(VALUE_NAME)};
static const char *const CONDITION_NAMES[] = {CONDITION_VALUES(VALUE_NAME)};
static const char *const ALU_NAMES[] = {ALU_VALUES(VALUE_NAME)};
static const char *const LABELLING_NAMES[] = {LABELLING_VALUES(VALUE_NAME)};
#define NUMBER_NAMES NULL

#define DESCRIBE(name, bits, list) {#name, bits, #list, list##_NAMES},
const Field microword_fields[FIELD_COUNT] = {MICROWORD_FIELDS(DESCRIBE)};

#define ONE_BYTE_A_BIT(name, bits, list) char name[bits];
_Static_assert(sizeof(struct {MICROWORD_FIELDS(ONE_BYTE_A_BIT)}) == MICROWORD_BITS,
               "the fields must fill the microword");

uint32_t field_get(const Microword *word, size_t field) {
    uint32_t value;
    memcpy(&value, (const char *)word + field * sizeof value, sizeof value);
    return value;
}

void field_set(Microword *word, size_t field, uint32_t value) {
    value &= (1U << microword_fields[field].bits) - 1;
    memcpy((char *)word + field * sizeof value, &value, sizeof value);
}

void microword_pack(const Microword *word, uint8_t bytes[MICROWORD_BYTES]) {
    uint64_t pending = 0;
    uint32_t pending_bits = 0;
    for (size_t field = 0; field < FIELD_COUNT; field++) {
        pending |= (uint64_t)field_get(word, field) << pending_bits;
        pending_bits += microword_fields[field].bits;
        for (; pending_bits >= 8; pending_bits -= 8, pending >>= 8)
            *bytes++ = (uint8_t)pending;
    }
}

Microword microword_unpack(const uint8_t bytes[MICROWORD_BYTES]) {
    Microword word = {0};
    uint64_t pending = 0;
    uint32_t pending_bits = 0;
    for (size_t field = 0; field < FIELD_COUNT; field++) {
        uint32_t bits = microword_fields[field].bits;
        for (; pending_bits < bits; pending_bits += 8)
            pending |= (uint64_t)*bytes++ << pending_bits;
        field_set(&word, field, (uint32_t)pending);
        pending >>= bits;
        pending_bits -= bits;
    }
    return word;
}
