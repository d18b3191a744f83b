// The values inside a section: numbers, words, strings and lists.
#include "sim/image/codec.h"

#include <stdlib.h>
#include <string.h>

static const char ENDS_EARLY[] = "a section ends too early";

bool codec_require(Codec *codec, bool holds, const char *problem) {
    if (codec->reading && !codec->failed && !holds) {
        sim_fail(codec->error, "the %s is invalid: %s", container_kind_name(codec->kind), problem);
        codec->failed = true;
    }
    return !codec->failed;
}

void codec_out_of_memory(Codec *codec) {
    if (!codec->failed)
        sim_out_of_memory(codec->error);
    codec->failed = true;
}

static void write_bytes(Codec *codec, const void *bytes, size_t size) {
    if (codec->failed || size == 0)
        return;
    if (size > codec->end - codec->at) {
        size_t room = 2 * (codec->at + size);
        uint8_t *output = realloc(codec->output, room);
        if (!output) {
            codec_out_of_memory(codec);
            return;
        }
        codec->output = output;
        codec->end = room;
    }
    memcpy(codec->output + codec->at, bytes, size);
    codec->at += size;
}

void codec_bytes(Codec *codec, void *bytes, size_t size) {
    if (!codec->reading) {
        write_bytes(codec, bytes, size);
    } else if (codec_require(codec, size <= codec->end - codec->at, ENDS_EARLY)) {
        memcpy(bytes, codec->input + codec->at, size);
        codec->at += size;
    } else {
        memset(bytes, 0, size);
    }
}

static uint64_t little_endian(Codec *codec, uint64_t value, size_t size) {
    uint8_t bytes[sizeof value];
    for (size_t i = 0; i < size; i++)
        bytes[i] = (uint8_t)(value >> 8 * i);
    codec_bytes(codec, bytes, size);
    value = 0;
    for (size_t i = 0; i < size; i++)
        value |= (uint64_t)bytes[i] << 8 * i;
    return value;
}

uint32_t codec_choice(Codec *codec, uint32_t value, uint32_t last) {
    value = (uint32_t)little_endian(codec, value, 1);
    return codec_require(codec, value <= last, "a flag or choice is out of range") ? value : 0;
}

void codec_bool(Codec *codec, bool *value) {
    bool found = codec_choice(codec, *value, true) != 0;
    if (codec->reading)
        *value = found;
}

void codec_u32(Codec *codec, uint32_t *value) {
    uint32_t found = (uint32_t)little_endian(codec, *value, sizeof *value);
    if (codec->reading)
        *value = found;
}

void codec_u64(Codec *codec, uint64_t *value) {
    uint64_t found = little_endian(codec, *value, sizeof *value);
    if (codec->reading)
        *value = found;
}

void codec_word(Codec *codec, Word *word) {
    Word found = word_from_bits(little_endian(codec, word_to_bits(*word), CODEC_WORD_BYTES));
    if (codec->reading)
        *word = found;
}

void codec_cell(Codec *codec, Cell *cell) {
    codec_word(codec, &cell->head);
    codec_word(codec, &cell->tail);
}

void codec_count(Codec *codec, uint32_t *count, size_t least_bytes) {
    codec_u32(codec, count);
    if (codec->reading &&
        !codec_require(codec, *count <= (codec->end - codec->at) / least_bytes, ENDS_EARLY))
        *count = 0;
}

void *codec_list(Codec *codec, void *items, uint32_t *count, size_t item_size, size_t least_bytes) {
    codec_count(codec, count, least_bytes);
    if (!codec->reading)
        return items;
    items = pool_array(codec->pool, *count, item_size);
    if (!items) {
        codec_out_of_memory(codec);
        *count = 0;
    }
    return items;
}

void codec_text(Codec *codec, const char **text, size_t *size) {
    if (!codec->reading && *size > UINT32_MAX)
        codec_out_of_memory(codec);
    uint32_t count = (uint32_t)*size;
    codec_count(codec, &count, 1);
    if (!codec->reading) {
        write_bytes(codec, *text, count);
        return;
    }
    char *copy = pool_array(codec->pool, (size_t)count + 1, 1);
    if (copy)
        codec_bytes(codec, copy, count);
    else
        codec_out_of_memory(codec);
    *text = copy ? copy : "";
    *size = copy ? count : 0;
}

void codec_string(Codec *codec, const char **string) {
    size_t size = !codec->reading && *string ? strlen(*string) : 0;
    codec_text(codec, string, &size);
    if (codec->reading)
        codec_require(codec, strlen(*string) == size, "a string holds a NUL");
}

void codec_optional_string(Codec *codec, const char **string) {
    codec_string(codec, string);
    if (codec->reading && **string == '\0')
        *string = NULL;
}

const char **codec_strings(Codec *codec, const char *tag, const char **strings, uint32_t *count) {
    size_t section = codec_enter(codec, tag);
    strings = codec_list(codec, strings, count, sizeof *strings, CODEC_STRING_BYTES);
    for (uint32_t i = 0; i < *count; i++)
        codec_string(codec, &strings[i]);
    codec_leave(codec, section);
    return strings;
}

CellName *codec_cell_names(Codec *codec, CellName *names, uint32_t *count) {
    size_t section = codec_enter(codec, "NAME");
    names = codec_list(codec, names, count, sizeof *names, CODEC_STRING_BYTES + sizeof(uint32_t));
    for (uint32_t i = 0; i < *count; i++) {
        codec_string(codec, &names[i].name);
        codec_u32(codec, &names[i].cell);
    }
    codec_leave(codec, section);
    return names;
}
