#include "assembler/heap/scanner.h"

#include <string.h>

#include "support/utf8.h"

#define DIGITS "0123456789"
#define LETTERS "abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ_"

static const char *rest(const Scanner *scanner) {
    return scanner->source->text + scanner->at;
}

static bool is_one_of(char character, const char *set) {
    return character && strchr(set, character);
}

static size_t plain_name_length(const char *text) {
    return is_one_of(*text, LETTERS) ? strspn(text, LETTERS DIGITS "'*") : 0;
}

Place scan_place(const Scanner *scanner, size_t start) {
    return (Place){scanner->source, start, scanner->at - start};
}

void scan_blanks(Scanner *scanner, bool across_lines) {
    for (;;) {
        scanner->at += strspn(rest(scanner), across_lines ? " \t\v\f\n" : " \t\v\f");
        if (scan_peek(scanner) != ';')
            return;
        scanner->at += strcspn(rest(scanner), "\n");
    }
}

bool scan_accept(Scanner *scanner, char character) {
    bool found = scan_peek(scanner) == character;
    scanner->at += found;
    return found;
}

bool scan_keyword(Scanner *scanner, const char *keyword) {
    size_t length = strlen(keyword);
    bool found =
        plain_name_length(rest(scanner)) == length && memcmp(rest(scanner), keyword, length) == 0;
    scanner->at += found ? length : 0;
    return found;
}

bool scan_expected(Scanner *scanner, const char *what) {
    Place place = {scanner->source, scanner->at, plain_name_length(rest(scanner))};
    return diagnostic_error(scanner->error, place, "expected %s", what);
}

bool scan_at_name(const Scanner *scanner) {
    return is_one_of(scan_peek(scanner), LETTERS "\"");
}

bool scan_at_digit(const Scanner *scanner) {
    return is_one_of(scan_peek(scanner), DIGITS);
}

// 16 if it is no digit.
static uint32_t digit_value(char digit) {
    if (digit >= 'a' && digit <= 'f')
        return (uint32_t)(digit - 'a' + 10);
    if (digit >= 'A' && digit <= 'F')
        return (uint32_t)(digit - 'A' + 10);
    return is_one_of(digit, DIGITS) ? (uint32_t)(digit - '0') : 16;
}

bool scan_number(Scanner *scanner, uint32_t *value) {
    size_t start = scanner->at;
    bool negative = scan_accept(scanner, '-');
    uint32_t base = strncmp(rest(scanner), "0x", 2) == 0 ? 16 : 10;
    scanner->at += base == 16 ? 2 : 0;
    if (digit_value(scan_peek(scanner)) >= base)
        return scan_expected(scanner, "a number");
    uint64_t magnitude = 0, limit = negative ? 1U << 31 : UINT32_MAX;
    for (; digit_value(scan_peek(scanner)) < base; scanner->at++)
        if (magnitude <= limit)
            magnitude = magnitude * base + digit_value(scan_peek(scanner));
    if (is_one_of(scan_peek(scanner), LETTERS))
        return scan_expected(scanner, "a space after the number");
    if (magnitude > limit)
        return diagnostic_error(scanner->error, scan_place(scanner, start),
                                "this number does not fit 32 bits");
    *value = (uint32_t)(negative ? 0 - magnitude : magnitude);
    return true;
}

// What follows a backslash.
static bool scan_escape(Scanner *scanner, uint32_t *byte) {
    const char *text = rest(scanner);
    if (text[0] == 'x' && digit_value(text[1]) < 16 && digit_value(text[2]) < 16) {
        *byte = digit_value(text[1]) * 16 + digit_value(text[2]);
        scanner->at += 3;
        return true;
    }
    if (!is_one_of(text[0], "nt\\'\""))
        return scan_expected(scanner, "an escape: \\n, \\t, \\\\, \\', \\\" or \\x and two digits");
    *byte = text[0] == 'n' ? '\n' : text[0] == 't' ? '\t' : (uint32_t)text[0];
    scanner->at++;
    return true;
}

bool scan_character(Scanner *scanner, uint32_t *character) {
    scanner->at++;
    if (is_one_of(scan_peek(scanner), "\n'"))
        return scan_expected(scanner, "a character");
    if (!scan_accept(scanner, '\\'))
        scanner->at += utf8_decode(rest(scanner), scanner->source->length - scanner->at, character);
    else if (!scan_escape(scanner, character))
        return false;
    return scan_accept(scanner, '\'') || scan_expected(scanner, "a ' after the character");
}

static bool scan_quoted_name(Scanner *scanner) {
    while (!scan_accept(scanner, '"')) {
        size_t start = scanner->at;
        uint32_t byte = (unsigned char)scan_peek(scanner);
        if (byte == '\n')
            return scan_expected(scanner, "a \" to end the name");
        scanner->at++;
        if (byte == '\\' && !scan_escape(scanner, &byte))
            return false;
        if (byte == 0)
            return diagnostic_error(scanner->error, scan_place(scanner, start),
                                    "a name cannot hold a NUL");
        buffer_append_char(&scanner->name, (char)byte);
    }
    return true;
}

bool scan_name(Scanner *scanner) {
    buffer_truncate(&scanner->name, 0);
    if (scan_accept(scanner, '"'))
        return scan_quoted_name(scanner);
    size_t length = plain_name_length(rest(scanner));
    buffer_append(&scanner->name, rest(scanner), length);
    scanner->at += length;
    return length > 0 || scan_expected(scanner, "a name");
}

void spell_name(Buffer *out, const char *name) {
    if (*name && !name[plain_name_length(name)]) {
        buffer_append_text(out, name);
        return;
    }
    buffer_append_char(out, '"');
    for (const unsigned char *byte = (const unsigned char *)name; *byte; byte++) {
        if (*byte < ' ' || *byte > '~')
            buffer_printf(out, "\\x%02x", *byte);
        else
            buffer_printf(out, "%s%c", is_one_of((char)*byte, "\"\\") ? "\\" : "", *byte);
    }
    buffer_append_char(out, '"');
}
