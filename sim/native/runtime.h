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

// Gives the next micro-PC.
FOLDED uint32_t native_execute(const Microword *word, bool taken, Frame *frame) {
    uint32_t upc = execute_sequence(word, taken, &frame->data, frame->sequencer);
    execute_transfers(word, taken, execute_accesses_heap(word, taken), &frame->data, frame->heap,
                      frame->ports);
    return upc;
}

// Each distinct microword gets functions of its own. The compiler folds those one at a time before
// it joins them, which is much quicker than folding them all in one function.
#define NATIVE_WORD(n, ...)                                                                        \
    static const Microword microword_##n = {__VA_ARGS__};                                          \
    FOLDED bool condition_##n(const Frame *frame) {                                                \
        return execute_condition(&microword_##n, &frame->data);                                    \
    }

#define NATIVE_OUTCOME(n, taken)                                                                   \
    FOLDED bool is_blocked_##n##_##taken(const Frame *frame) {                                     \
        return native_is_blocked(&microword_##n, taken, frame);                                    \
    }                                                                                              \
    FOLDED uint32_t execute_##n##_##taken(Frame *frame) {                                          \
        return native_execute(&microword_##n, taken, frame);                                       \
    }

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
