#include "microcode/shipped.h"

#include <string.h>

#include "shipped_schemes.h"
#include "sim/image/store.h"

// The build defines SHIPPED_SCHEMES(X) as X(turner) X(director) ..., and ship.c writes these.
#define DECLARE(scheme)                                                                            \
    extern const Native shipped_native_##scheme;                                                   \
    extern const uint32_t shipped_size_##scheme;                                                   \
    extern const uint8_t shipped_store_##scheme[];
SHIPPED_SCHEMES(DECLARE)

#define NATIVE(scheme) &shipped_native_##scheme,
const Native *const shipped_natives[] = {SHIPPED_SCHEMES(NATIVE) NULL};

#define STORE(scheme) {#scheme, shipped_store_##scheme, &shipped_size_##scheme},
static const struct {
    const char *scheme;
    const uint8_t *bytes;
    const uint32_t *size;
} stores[] = {SHIPPED_SCHEMES(STORE)};

bool shipped_program(const char *scheme, Microprogram *program, SimError *error) {
    for (size_t i = 0; i < sizeof stores / sizeof *stores; i++)
        if (strcmp(stores[i].scheme, scheme) == 0)
            return store_decode(stores[i].bytes, *stores[i].size, program, error);
    return sim_fail(error, "skim has no microprogram for the scheme '%s'", scheme);
}
