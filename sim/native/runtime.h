// What translated code is written in. translate.c puts this file's text, and that of the headers
// which it needs, at the top of each translation.
#ifndef SKIM_SIM_NATIVE_RUNTIME_H
#define SKIM_SIM_NATIVE_RUNTIME_H

#include "sim/execute.h"
#include "sim/native/abi.h"

// A local copy, which the C compiler keeps in the host's registers.
typedef struct {
    Datapath data;
    Sequencer *sequencer;
    Cell *heap;
    Ports *ports;
    Word bound; // the least word that addresses an untouched cell
} Frame;

// Whether the word has to be left to `step`.
FOLDED bool native_is_blocked(const Microword *word, bool taken, const Frame *frame) {
    uint32_t code;
    return (execute_accesses_heap(word, taken) &&
            execute_source(word, &frame->data, word->address) >= frame->bound) ||
           (execute_takes_input(word, taken) && input_is_starved(frame->ports)) ||
           (execute_gives_output(word, taken) && output_is_full(frame->ports)) ||
           execute_halts(word, taken, frame->sequencer, &code);
}

// Each piece of a microword (pieces.h) gets a function. The compiler folds those one at a time
// before it joins them, which is much quicker than folding them all in one function.
#define PIECE(type, name, body, ...)                                                               \
    FOLDED type name(Frame *frame) {                                                               \
        static const Microword word = {__VA_ARGS__};                                               \
        body;                                                                                      \
    }

#define CONDITION(n, taken, ...)                                                                   \
    PIECE(bool, condition_##n, return execute_condition(&word, &frame->data), __VA_ARGS__)

#define BLOCKED(n, taken, ...)                                                                     \
    PIECE(bool, is_blocked_##n, return native_is_blocked(&word, taken, frame), __VA_ARGS__)

#define SEQUENCE(n, taken, ...)                                                                    \
    PIECE(uint32_t, sequence_##n,                                                                  \
          return execute_sequence(&word, taken, &frame->data, frame->sequencer), __VA_ARGS__)

#define TRANSFERS(n, taken, ...)                                                                   \
    PIECE(void, transfers_##n,                                                                     \
          execute_transfers(&word, taken, execute_accesses_heap(&word, taken), &frame->data,       \
                            frame->heap, frame->ports),                                            \
          __VA_ARGS__)

#define LEAVE(address)                                                                             \
    {                                                                                              \
        upc = address;                                                                             \
        goto leave;                                                                                \
    }

#define LEAVE_IF(blocked, address)                                                                 \
    if (__builtin_expect(blocked, 0))                                                              \
    LEAVE(address)

#define ENTER(address, longest)                                                                    \
    tallies[address].entered++;                                                                    \
    LEAVE_IF((fuel -= (longest)) < 0, address)

#endif
