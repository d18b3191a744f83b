// The header of a binary file, spelt out from docs/formats.md. It needs no cmocka.
#ifndef SKIM_TESTS_COMMON_SEAL_H
#define SKIM_TESTS_COMMON_SEAL_H

#include <stddef.h>

enum { VERSION_AT = 12, SIZE_AT = 16, BODY_CHECKSUM_AT = 24, CHECKSUM_AT = 28, BODY_AT = 32 };

// Makes the size and the checksums agree with an edited file, if it has a whole header.
void seal(void *file, size_t size);

#endif
