#include "tests/common/seal.h"

#include <stdint.h>
#include <zlib.h>

static void put_number(uint8_t *bytes, size_t width, uint64_t number) {
    for (size_t i = 0; i < width; i++)
        bytes[i] = (uint8_t)(number >> 8 * i);
}

void seal(void *file, size_t size) {
    uint8_t *bytes = file;
    if (size < BODY_AT)
        return;
    put_number(bytes + SIZE_AT, 8, size);
    put_number(bytes + BODY_CHECKSUM_AT, 4, crc32_z(0, bytes + BODY_AT, size - BODY_AT));
    put_number(bytes + CHECKSUM_AT, 4, crc32_z(0, bytes, CHECKSUM_AT));
}
