// The report of a mismatch, in whole lines.
#ifndef SKIM_RTL_HARNESS_MISMATCH_H
#define SKIM_RTL_HARNESS_MISMATCH_H

#include "rtl/harness/view.h"

enum { HISTORY_LENGTH = 8 };

// The C machine's views of its last few cycles, the present one included.
typedef struct {
    View views[HISTORY_LENGTH];
    uint64_t first_cycle; // of this run; not zero after a snapshot
} History;

static inline View *history_view(History *history, uint64_t cycle) {
    return &history->views[cycle % HISTORY_LENGTH];
}

// The word at fault, each item that differs in the machine's present cycle, and the cycles before.
void mismatch_write_cycle(const Machine *machine, History *history, const View *verilog,
                          Buffer *out);

// Appends nothing if the heaps are equal.
void mismatch_write_heaps(const Machine *c, const Machine *verilog, Buffer *out);

#endif
