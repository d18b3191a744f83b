// What a translated microprogram and the fast engine pass between them.
#ifndef SKIM_SIM_NATIVE_ABI_H
#define SKIM_SIM_NATIVE_ABI_H

#include "sim/state.h"

// For one microword: how often control came to it as an entry, and its condition was true.
typedef struct {
    uint64_t entered, taken;
} Tally;

// Native code starts at the micro-PC, which must be an entry. It returns with the micro-PC at a
// word that it has not begun: one that halts, waits for a port, reaches past `touched` cells,
// ends a collection, or might outlast the fuel.
typedef struct {
    Datapath *data;
    Sequencer *sequencer;
    Cell *heap;
    Ports *ports;
    Tally *tallies; // it fills in one for each word, and one more
    uint32_t touched;
    int64_t fuel;        // it completes no more words than this
    bool left_uncounted; // set if no tally has counted the arrival at the last micro-PC
} NativeRun;

typedef struct {
    const uint8_t *words; // packed, to tell which microprogram this is
    uint32_t word_count;
    void (*run)(NativeRun *);
} Native;

#endif
