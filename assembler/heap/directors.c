#include "assembler/heap/directors.h"

#include <string.h>

enum { SIDES_MASK = 3, GOES_ON = 4, DIRECTOR_BITS = 3 };

// By the sides that they send to: neither, left, right, both.
#define BINARY_DIRECTORS "-/\\^"
#define UNARY_DIRECTORS "#!"

size_t directors_length(const char *text) {
    return strspn(text, BINARY_DIRECTORS UNARY_DIRECTORS);
}

static uint32_t sides(char director) {
    const char *spellings = strchr(UNARY_DIRECTORS, director) ? UNARY_DIRECTORS : BINARY_DIRECTORS;
    return (uint32_t)(strchr(spellings, director) - spellings);
}

uint32_t directors_code(const char *directors, size_t count) {
    uint32_t code = 0;
    for (size_t i = 0; i < count; i++)
        code |= (sides(directors[i]) | (i + 1 < count ? GOES_ON : 0U)) << DIRECTOR_BITS * i;
    return code;
}

bool directors_spell(Buffer *out, const char *tag, uint32_t code) {
    bool unary = strcmp(tag, "UNARY") == 0;
    if (!unary && strcmp(tag, "BINARY") != 0 && strcmp(tag, "LONG") != 0 &&
        strcmp(tag, "MORE") != 0)
        return false;
    const char *spellings = unary ? UNARY_DIRECTORS : BINARY_DIRECTORS;
    char text[DIRECTORS_PER_CODE];
    size_t count = 0;
    for (bool goes_on = true; goes_on && count < DIRECTORS_PER_CODE; code >>= DIRECTOR_BITS) {
        if ((code & SIDES_MASK) >= strlen(spellings))
            return false;
        text[count++] = spellings[code & SIDES_MASK];
        goes_on = (code & GOES_ON) != 0;
    }
    if (code != 0)
        return false;
    buffer_append(out, text, count);
    return true;
}
