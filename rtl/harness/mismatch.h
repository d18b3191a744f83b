// The report of a mismatch, in whole lines.
#ifndef SKIM_RTL_HARNESS_MISMATCH_H
#define SKIM_RTL_HARNESS_MISMATCH_H

#include "rtl/harness/view.h"

enum { RECENT_VIEWS = 8 };

// The C machine's views of its last few cycles, the present one included.
typedef struct {
    View views[RECENT_VIEWS];
    uint64_t first_cycle; // of this run; not zero after a snapshot
} RecentViews;

static inline View *recent_view(RecentViews *recent, uint64_t cycle) {
    return &recent->views[cycle % RECENT_VIEWS];
}

// The word at fault, each item that differs in the machine's present cycle, and the cycles before.
void mismatch_write_cycle(const Machine *machine, RecentViews *recent, const View *verilog,
                          Buffer *out);

// Appends nothing if the heaps are equal.
void mismatch_write_heaps(const Machine *c, const Machine *verilog, Buffer *out);

#endif
