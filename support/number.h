// Whole numbers as people type and read them. The parsers take decimal digits, then perhaps K, M or
// G in either case. Anything else, or a value past 64 bits, gives false and leaves `*value` alone.
#ifndef SKIM_SUPPORT_NUMBER_H
#define SKIM_SUPPORT_NUMBER_H

#include <stdbool.h>
#include <stdint.h>

#include "support/buffer.h"

// Suffixes are powers of 1024, as for cells.
bool parse_binary_count(const char *text, uint64_t *value);

// Suffixes are powers of 1000, as for cycles.
bool parse_decimal_count(const char *text, uint64_t *value);

// Appends it with commas, as in 1,234,567.
void append_grouped(Buffer *out, uint64_t number);

#endif
