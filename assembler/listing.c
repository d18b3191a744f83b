#include "assembler/listing.h"

#include <stdlib.h>
#include <string.h>

#include "sim/fields.h"
#include "support/utf8.h"
#include "support/vector.h"

typedef VECTOR(const char *) LineStarts;

static void write_bits(const Microword *word, Buffer *out) {
    uint8_t bytes[MICROWORD_BYTES];
    microword_pack(word, bytes);
    for (size_t i = MICROWORD_BYTES; i-- > 0;)
        buffer_printf(out, "%02x", bytes[i]);
}

void hex_write(const Microprogram *program, Buffer *out) {
    for (uint32_t address = 0; address < program->word_count; address++) {
        write_bits(&program->words[address], out);
        buffer_append_char(out, '\n');
    }
}

static LineStarts find_lines(const char *text) {
    LineStarts lines = {0};
    for (; text; text = strchr(text, '\n'), text = text ? text + 1 : NULL)
        VECTOR_PUSH(&lines, text);
    return lines;
}

// A word's text, without its indentation and cut short if need be.
static void write_source(const Microprogram *program, const LineStarts *files, SourceLine place,
                         Buffer *out) {
    enum { WIDTH_LIMIT = 200 };
    if (place.line == 0 || place.file >= program->source_count ||
        place.line > files[place.file].count)
        return;
    const char *text = files[place.file].items[place.line - 1];
    int start = 0, end = 0;
    for (; end < WIDTH_LIMIT && text[end] && text[end] != '\n'; end++)
        start += start == end && (text[end] == ' ' || text[end] == '\t');
    while (end > start && utf8_continues(text[end]))
        end--;
    size_t before = out->length;
    buffer_printf(out, "  %.200s:%u", program->sources[place.file].name, place.line);
    size_t width = out->length - before;
    buffer_printf(out, "%*s%.*s", width < 26 ? (int)(26 - width) : 1, "", end - start,
                  text + start);
}

static LineStarts *index_sources(const Microprogram *program) {
    LineStarts *files = checked_calloc(program->source_count + 1, sizeof *files);
    for (uint32_t i = 0; i < program->source_count; i++)
        files[i] = find_lines(program->sources[i].text);
    return files;
}

static void free_index(const Microprogram *program, LineStarts *files) {
    for (uint32_t i = 0; i < program->source_count; i++)
        VECTOR_FREE(&files[i]);
    free(files);
}

void listing_write_source(const Microprogram *program, uint32_t address, Buffer *out) {
    LineStarts *files = index_sources(program);
    write_source(program, files, program_note(program, address)->written, out);
    free_index(program, files);
}

static int by_address(const void *left, const void *right) {
    const Symbol *a = *(const Symbol *const *)left, *b = *(const Symbol *const *)right;
    if (a->address != b->address)
        return a->address < b->address ? -1 : 1;
    return (a > b) - (a < b);
}

void listing_write(const Microprogram *program, Buffer *out) {
    LineStarts *files = index_sources(program);
    const Symbol **symbols = checked_calloc(program->symbol_count + 1, sizeof *symbols);
    for (uint32_t i = 0; i < program->symbol_count; i++)
        symbols[i] = &program->symbols[i];
    qsort(symbols, program->symbol_count, sizeof *symbols, by_address);

    buffer_printf(out, "; scheme %s, %u words\n", program->scheme, program->word_count);
    for (uint32_t i = 0; i < program->table_count; i++)
        buffer_printf(out, "; table %s: %u to %u\n", program->tables[i].name,
                      program->tables[i].address,
                      program->tables[i].address + (1U << program->tables[i].bits) - 1);
    const Symbol **symbol = symbols;
    for (uint32_t address = 0; address < program->word_count; address++) {
        const WordNote *note = &program->notes[address];
        for (; *symbol && (*symbol)->address == address; symbol++)
            buffer_printf(out, "%s:\n", (*symbol)->name);
        buffer_printf(out, "%6u  ", address);
        write_bits(&program->words[address], out);
        buffer_printf(out, "  %-*.200s", note->written.line ? 12 : 0,
                      program->accounts[note->account].name);
        write_source(program, files, note->written, out);
        buffer_append_char(out, '\n');
    }
    free_index(program, files);
    free(symbols);
}
