// The readers of binary files.
#include <stdlib.h>
#include <string.h>

#include "sim/image/heap.h"
#include "sim/image/store.h"
#include "support/alloc.h"
#include "tests/common/seal.h"
#include "tests/fuzz/targets.h"
#include "tests/fuzz/use.h"

// A copy, to free(), with its size and checksums made good: a fuzzer would never get past them.
static uint8_t *sealed(const uint8_t *bytes, size_t size) {
    uint8_t *copy = memcpy(checked_calloc(size + !size, 1), bytes, size);
    seal(copy, size);
    return copy;
}

void fuzz_ucode(const uint8_t *bytes, size_t size) {
    Microprogram program;
    uint8_t *file = sealed(bytes, size);
    bool accepted = store_decode(file, size, &program, &(SimError){{0}});
    free(file);
    if (accepted)
        use_program(&program, size);
}

void fuzz_heap(const uint8_t *bytes, size_t size) {
    HeapImages images;
    uint8_t *file = sealed(bytes, size);
    bool accepted = heap_file_decode(file, size, &images, &(SimError){{0}});
    free(file);
    if (accepted)
        use_heaps(&images, size);
}

void fuzz_snapshot(const uint8_t *bytes, size_t size) {
    Snapshot snapshot;
    uint8_t *file = sealed(bytes, size);
    bool accepted = snapshot_decode(file, size, &snapshot, &(SimError){{0}});
    free(file);
    if (accepted) {
        use_machine(snapshot.machine, &snapshot.host, size);
        snapshot_free(&snapshot);
    }
}
