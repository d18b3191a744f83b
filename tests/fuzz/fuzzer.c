// libFuzzer's way in. SKIM_FUZZ names the target.
#include <stdlib.h>

#include "tests/fuzz/targets.h"

// NOLINTNEXTLINE(readability-identifier-naming)
int LLVMFuzzerTestOneInput(const uint8_t *bytes, size_t size) {
    const char *name = getenv("SKIM_FUZZ");
    FuzzTarget *target = name ? fuzz_target(name) : NULL;
    if (!target)
        abort();
    target(bytes, size);
    return 0;
}
