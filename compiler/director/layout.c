#include "compiler/director/layout.h"

// The code for the next `count` directors, which it takes off the string.
static uint32_t take_chunk(const DirectorString **string, uint32_t count) {
    uint32_t code = 0;
    for (uint32_t i = 0; i < count; i++, *string = (*string)->rest)
        code |= ((*string)->first | (i + 1 < count ? GOES_ON : 0U)) << DIRECTOR_BITS * i;
    return code;
}

// The MORE cells for all but the last chunk of a string of whole chunks. Leaves that last chunk.
static Word lay_out_middle(HeapBuilder *builder, const DirectorString **string) {
    Word zero = heap_integer(builder, 0);
    if ((*string)->length == CHUNK_LENGTH)
        return zero;
    uint32_t code = take_chunk(string, CHUNK_LENGTH);
    return heap_cell(builder, "MORE", code, zero, lay_out_middle(builder, string));
}

Word director_node(HeapBuilder *builder, const char *tag, const DirectorString *string,
                   Cell sides) {
    if (!string)
        return heap_cell(builder, "APP", 0, sides.head, sides.tail);
    uint32_t first = take_chunk(&string, (string->length - 1) % CHUNK_LENGTH + 1);
    if (!string)
        return heap_cell(builder, tag, first, sides.head, sides.tail);
    Word middle = lay_out_middle(builder, &string);
    Word node = heap_cell(builder, tag, take_chunk(&string, CHUNK_LENGTH), sides.head, sides.tail);
    return heap_cell(builder, "LONG", first, node, middle);
}
