// A run's figures. All follow from the hits per microword, so any microprogram has them, and the
// rows add up to the totals.
#ifndef SKIM_SIM_PROFILE_H
#define SKIM_SIM_PROFILE_H

#include "sim/machine.h"

typedef struct {
    uint64_t cycles;        // wait states included
    uint64_t count;         // completions
    uint64_t cells;         // bumps of `free`
    uint64_t reads, writes; // an access that does both counts as both
} Cost;

typedef struct {
    uint64_t cycles, reductions, betas, collections;
    uint64_t cells_allocated; // outside the collector
    uint64_t cells_copied;    // by the collector
    uint64_t heap_reads, heap_writes;
} Totals;

bool account_is_collector(const Account *account);

// `address` is at most the program's word_count, which stands for all addresses past its end.
Cost profile_word(const Machine *machine, uint32_t address);

// Fills one Cost for each of the program's accounts.
void profile_accounts(const Machine *machine, Cost *accounts);

Totals profile_totals(const Machine *machine);

#endif
