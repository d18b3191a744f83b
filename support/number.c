#include "support/number.h"

#include <ctype.h>
#include <errno.h>
#include <stdlib.h>

// Zero if it is not a suffix.
static uint64_t suffix_scale(const char *suffix, uint64_t kilo) {
    if (!suffix[0])
        return 1;
    switch (suffix[1] ? 0 : toupper((unsigned char)suffix[0])) {
    case 'K':
        return kilo;
    case 'M':
        return kilo * kilo;
    case 'G':
        return kilo * kilo * kilo;
    default:
        return 0;
    }
}

static bool parse_count(const char *text, uint64_t kilo, uint64_t *value) {
    if (!isdigit((unsigned char)text[0]))
        return false;
    char *suffix;
    errno = 0;
    uint64_t number = strtoull(text, &suffix, 10);
    uint64_t scale = suffix_scale(suffix, kilo);
    if (errno || scale == 0 || number > UINT64_MAX / scale)
        return false;
    *value = number * scale;
    return true;
}

bool parse_binary_count(const char *text, uint64_t *value) {
    return parse_count(text, 1024, value);
}

bool parse_decimal_count(const char *text, uint64_t *value) {
    return parse_count(text, 1000, value);
}

void append_grouped(Buffer *out, uint64_t number) {
    if (number >= 1000)
        append_grouped(out, number / 1000);
    buffer_printf(out, number >= 1000 ? ",%03u" : "%u", (unsigned)(number % 1000));
}
