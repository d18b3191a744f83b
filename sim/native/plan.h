// A microprogram's control flow, as native code follows it and the fast engine accounts for it.
//
// Native code counts far less than every word. Control comes to an *entry* by a dispatch, a return
// or a jump that closes a loop; there it is counted, and the fuel is checked. The other jumps form
// an acyclic graph, in which a word's hits follow from those before it and from how often each
// condition was true.
#ifndef SKIM_SIM_NATIVE_PLAN_H
#define SKIM_SIM_NATIVE_PLAN_H

#include "sim/program.h"

typedef enum {
    EDGE_NONE,     // the condition cannot come out this way
    EDGE_LEAVE,    // it halts, or may go past the program's end: left to `step`
    EDGE_FORWARD,  // to the word that it names
    EDGE_LOOP,     // to that word as an entry
    EDGE_COMPUTED, // a dispatch or a return
} Edge;

typedef struct {
    bool is_reached, is_entry;
    Edge edges[2];    // when the condition is false, and true
    uint32_t longest; // the most words that complete from here to the next entry
} PlannedWord;

typedef struct {
    PlannedWord words[STORE_SIZE];
    uint32_t order[STORE_SIZE]; // the reached words; forward edges lead to earlier ones
    uint32_t order_count;
    uint32_t longest;
} Plan;

// To free(). Null if memory runs out.
Plan *plan_new(const Microprogram *program);

#endif
