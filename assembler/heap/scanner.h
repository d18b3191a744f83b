// The small pieces of heap text: blanks, names, numbers and characters. A function that reads one
// starts at it, and does not pass over blanks before or after.
#ifndef SKIM_ASSEMBLER_HEAP_SCANNER_H
#define SKIM_ASSEMBLER_HEAP_SCANNER_H

#include <stdint.h>

#include "support/source.h"

typedef struct {
    const Source *source;
    size_t at;
    Buffer name; // the last one read
    Diagnostic *error;
} Scanner;

static inline char scan_peek(const Scanner *scanner) {
    return scanner->source->text[scanner->at];
}

// From `start` up to where the scanner stands.
Place scan_place(const Scanner *scanner, size_t start);

// Passes over spaces and comments, and over the ends of lines if asked.
void scan_blanks(Scanner *scanner, bool across_lines);

// These two pass over what they are given, if it is next.
bool scan_accept(Scanner *scanner, char character);
bool scan_keyword(Scanner *scanner, const char *keyword);

// Reports that `what` should be next, and returns false.
bool scan_expected(Scanner *scanner, const char *what);

bool scan_at_name(const Scanner *scanner);
bool scan_at_digit(const Scanner *scanner);

// Plain or in quotes. It is left in `name`.
bool scan_name(Scanner *scanner);

// Decimal or hexadecimal, and perhaps negative: anything that fits 32 bits, signed or not.
bool scan_number(Scanner *scanner, uint32_t *value);

// As in 'a'.
bool scan_character(Scanner *scanner, uint32_t *character);

// Appends a name as scan_name reads it.
void spell_name(Buffer *out, const char *name);

#endif
