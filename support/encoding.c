#include "support/encoding.h"

#include <stdint.h>
#include <string.h>

#include "support/utf8.h"

enum { BYTE_ORDER_MARK = 0xfeff, DOS_END_OF_FILE = 0x1a };

typedef enum { UTF8, UTF16_LITTLE, UTF16_BIG } Encoding;

typedef struct {
    const unsigned char *next, *end;
    Encoding encoding;
} Reader;

// Without a mark, UTF-16 shows in the zero high bytes of ASCII, which all our languages are made
// of.
static Encoding detect_encoding(const char *bytes, size_t size) {
    if (size >= 2 && memcmp(bytes, "\xff\xfe", 2) == 0)
        return UTF16_LITTLE;
    if (size >= 2 && memcmp(bytes, "\xfe\xff", 2) == 0)
        return UTF16_BIG;
    size_t zeros[2] = {0, 0};
    for (size_t i = 0; i < size; i++)
        zeros[i % 2] += bytes[i] == 0;
    if (size % 2 || zeros[0] + zeros[1] <= size / 16)
        return UTF8;
    if (zeros[1] > 4 * zeros[0])
        return UTF16_LITTLE;
    return zeros[0] > 4 * zeros[1] ? UTF16_BIG : UTF8;
}

static uint32_t from_windows_1252(unsigned char byte) {
    static const uint16_t from_0x80[32] = {
        0x20ac, 0xfffd, 0x201a, 0x0192, 0x201e, 0x2026, 0x2020, 0x2021, 0x02c6, 0x2030, 0x0160,
        0x2039, 0x0152, 0xfffd, 0x017d, 0xfffd, 0xfffd, 0x2018, 0x2019, 0x201c, 0x201d, 0x2022,
        0x2013, 0x2014, 0x02dc, 0x2122, 0x0161, 0x203a, 0x0153, 0xfffd, 0x017e, 0x0178,
    };
    return byte >= 0x80 && byte < 0xa0 ? from_0x80[byte - 0x80] : byte;
}

static uint32_t read_utf8(Reader *reader) {
    uint32_t character;
    size_t left = (size_t)(reader->end - reader->next);
    size_t length = utf8_decode((const char *)reader->next, left, &character);
    if (length == 0)
        return from_windows_1252(*reader->next++);
    reader->next += length;
    return character;
}

static uint32_t read_utf16_unit(Reader *reader) {
    if (reader->end - reader->next < 2) {
        reader->next = reader->end;
        return REPLACEMENT_CHARACTER;
    }
    uint32_t first = *reader->next++;
    uint32_t second = *reader->next++;
    return reader->encoding == UTF16_BIG ? first << 8 | second : second << 8 | first;
}

static uint32_t read_utf16(Reader *reader) {
    uint32_t high = read_utf16_unit(reader);
    if (high < 0xd800 || high > 0xdfff)
        return high;
    Reader ahead = *reader;
    uint32_t low = read_utf16_unit(&ahead);
    if (high >= 0xdc00 || low < 0xdc00 || low > 0xdfff)
        return REPLACEMENT_CHARACTER;
    *reader = ahead;
    return 0x10000 + ((high - 0xd800) << 10) + (low - 0xdc00);
}

// A record of spaces has an index into this for each byte of text, up to the last that is not 0.
static const uint32_t SPACES[] = {' ', 0x00a0, 0x2007, 0x202f};

// 0 for any character but a non-breaking space.
static char space_index(uint32_t character) {
    size_t index = sizeof SPACES / sizeof *SPACES - 1;
    while (index && SPACES[index] != character)
        index--;
    return (char)index;
}

uint32_t space_as_stored(const Buffer *spaces, size_t offset) {
    return SPACES[offset < spaces->length ? spaces->data[offset] : 0];
}

static void record_space(Buffer *spaces, size_t offset, char index) {
    while (spaces->length < offset)
        buffer_append_char(spaces, 0);
    buffer_append_char(spaces, index);
}

static bool is_stray_control(uint32_t character) {
    return character < '\t' || (character > '\r' && character < ' ');
}

static void append_plain(Buffer *text, Buffer *spaces, uint32_t character) {
    char space = space_index(character);
    if (space && spaces)
        record_space(spaces, text->length, space);
    if (character == '\r')
        character = '\n';
    else if (space)
        character = ' ';
    // Files that were joined together have marks in the middle too.
    if (character != BYTE_ORDER_MARK)
        utf8_append(text, character);
}

// Most text is printable ASCII, which needs no decoding. False if none comes next.
static bool copy_printable(Reader *reader, Buffer *text) {
    const unsigned char *start = reader->next, *end = start;
    while (reader->encoding == UTF8 && end < reader->end && *end >= ' ' && *end <= '~')
        end++;
    if (end > start)
        buffer_append(text, start, (size_t)(end - start));
    reader->next = end;
    return end > start;
}

bool decode_text(const char *bytes, size_t size, Buffer *text, Buffer *spaces) {
    if (size == 0)
        return true;
    const unsigned char *start = (const unsigned char *)bytes;
    Reader reader = {start, start + size, detect_encoding(bytes, size)};
    size_t controls = 0;
    for (uint32_t previous = 0; reader.next < reader.end;) {
        if (copy_printable(&reader, text)) {
            previous = reader.next[-1];
            continue;
        }
        uint32_t character = reader.encoding == UTF8 ? read_utf8(&reader) : read_utf16(&reader);
        if (character == 0)
            return false;
        if (character == DOS_END_OF_FILE && reader.next == reader.end)
            break;
        controls += is_stray_control(character);
        if (character != '\n' || previous != '\r')
            append_plain(text, spaces, character);
        previous = character;
    }
    if (text->length && text->data[text->length - 1] != '\n')
        buffer_append_char(text, '\n');
    // A few control characters are a slip that a lexer can point at; many are not text.
    return controls <= 2 + size / 32;
}
