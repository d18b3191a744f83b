// The microword: its fields and their values, defined once for the assembler, the engines and the
// Verilog. docs/machine.md says what each means. Every pattern of bits is a valid microword.
#ifndef SKIM_SIM_MICROWORD_H
#define SKIM_SIM_MICROWORD_H

#include <stdint.h>

// FIELD(name, bits, values), from bit 0 up. `values` names the list below that the field draws on.
#define MICROWORD_FIELDS(FIELD)                                                                    \
    /* Where to go when the condition is false, and when it is true. */                            \
    FIELD(flow, 2, FLOW)                                                                           \
    FIELD(next, 13, NUMBER)                                                                        \
    FIELD(branch, 2, BRANCH)                                                                       \
    FIELD(target, 13, NUMBER)                                                                      \
    /* A dispatch takes index_top + 1 low bits of one key of one source. */                        \
    FIELD(index_source, 4, SOURCE)                                                                 \
    FIELD(index_key, 2, KEY)                                                                       \
    FIELD(index_top, 3, NUMBER)                                                                    \
    /* The condition. */                                                                           \
    FIELD(condition, 4, CONDITION)                                                                 \
    FIELD(invert, 1, NUMBER)                                                                       \
    FIELD(tested, 4, SOURCE)                                                                       \
    FIELD(match, 8, NUMBER)                                                                        \
    /* What a true condition cancels. */                                                           \
    FIELD(guard_memory, 1, NUMBER)                                                                 \
    FIELD(guard_result, 1, NUMBER)                                                                 \
    FIELD(guard_move1, 1, NUMBER)                                                                  \
    FIELD(guard_move2, 1, NUMBER)                                                                  \
    /* The heap access. The head is written from bus X and the tail from Y, or from the ALU. */    \
    FIELD(address, 4, SOURCE)                                                                      \
    FIELD(read, 1, NUMBER)                                                                         \
    FIELD(write_head, 1, NUMBER)                                                                   \
    FIELD(head_from_alu, 1, NUMBER)                                                                \
    FIELD(write_tail, 1, NUMBER)                                                                   \
    FIELD(tail_from_alu, 1, NUMBER)                                                                \
    FIELD(bump, 1, NUMBER)                                                                         \
    /* The four buses. */                                                                          \
    FIELD(bus_a, 4, SOURCE)                                                                        \
    FIELD(bus_b, 4, SOURCE)                                                                        \
    FIELD(bus_x, 4, SOURCE)                                                                        \
    FIELD(bus_y, 4, SOURCE)                                                                        \
    /* Two moves to registers: from X or A, and from Y or B. */                                    \
    FIELD(move1, 4, DESTINATION)                                                                   \
    FIELD(move1_from_a, 1, NUMBER)                                                                 \
    FIELD(move2, 4, DESTINATION)                                                                   \
    FIELD(move2_from_b, 1, NUMBER)                                                                 \
    /* The ALU makes a value and a label from A and B. */                                          \
    FIELD(alu, 4, ALU)                                                                             \
    FIELD(labelling, 3, LABELLING)                                                                 \
    FIELD(result, 4, DESTINATION)                                                                  \
    /* The literal word K. Its value is signed. */                                                 \
    FIELD(literal_label, 16, NUMBER)                                                               \
    FIELD(literal_value, 21, NUMBER)

// clang-format off
#define FLOW_VALUES(V) V(FLOW, HALT) V(FLOW, GOTO) V(FLOW, RETURN) V(FLOW, DISPATCH)

#define BRANCH_VALUES(V) V(BRANCH, CALL) V(BRANCH, GOTO) V(BRANCH, RETURN) V(BRANCH, DISPATCH)

#define KEY_VALUES(V) V(KEY, TAG) V(KEY, KIND) V(KEY, CODE) V(KEY, VALUE)

#define REGISTER_VALUES(V, LIST)                                                                   \
    V(LIST, R1) V(LIST, R2) V(LIST, R3) V(LIST, R4) V(LIST, R5) V(LIST, R6) V(LIST, R7)            \
    V(LIST, R8) V(LIST, R9) V(LIST, R10) V(LIST, R11) V(LIST, R12) V(LIST, FREE)

#define SOURCE_VALUES(V) V(SOURCE, K) REGISTER_VALUES(V, SOURCE) V(SOURCE, H) V(SOURCE, T)

// Only the ALU reaches LIMIT and OUT. A move to either does nothing.
#define DESTINATION_VALUES(V)                                                                      \
    V(DESTINATION, NONE) REGISTER_VALUES(V, DESTINATION) V(DESTINATION, LIMIT) V(DESTINATION, OUT)

#define CONDITION_VALUES(V)                                                                        \
    V(CONDITION, NEVER) V(CONDITION, TAG) V(CONDITION, KIND) V(CONDITION, CODE)                    \
    V(CONDITION, MARK) V(CONDITION, BOTH) V(CONDITION, FITS) V(CONDITION, EQUAL)                   \
    V(CONDITION, SAME) V(CONDITION, ALIKE) V(CONDITION, SAME_TAG) V(CONDITION, LESS)               \
    V(CONDITION, BELOW) V(CONDITION, OVERFLOW) V(CONDITION, BITS) V(CONDITION, FULL)

#define ALU_VALUES(V)                                                                              \
    V(ALU, A) V(ALU, B) V(ALU, ADD) V(ALU, SUB) V(ALU, AND) V(ALU, OR) V(ALU, XOR) V(ALU, CLEAR)   \
    V(ALU, SHL) V(ALU, SHR) V(ALU, SAR) V(ALU, SHL2) V(ALU, SHR2) V(ALU, CODE) V(ALU, TAG)         \
    V(ALU, INPUT)

#define LABELLING_VALUES(V)                                                                        \
    V(LABELLING, A) V(LABELLING, B) V(LABELLING, K) V(LABELLING, RETAG) V(LABELLING, SET)          \
    V(LABELLING, CLEAR) V(LABELLING, REST) V(LABELLING, CODED)
// clang-format on

#define MICROWORD_ENUMERATOR(list, name) list##_##name,
enum { FLOW_VALUES(MICROWORD_ENUMERATOR) };
enum { BRANCH_VALUES(MICROWORD_ENUMERATOR) };
enum { KEY_VALUES(MICROWORD_ENUMERATOR) };
enum { SOURCE_VALUES(MICROWORD_ENUMERATOR) SOURCE_COUNT };
enum { DESTINATION_VALUES(MICROWORD_ENUMERATOR) };
enum { CONDITION_VALUES(MICROWORD_ENUMERATOR) };
enum { ALU_VALUES(MICROWORD_ENUMERATOR) };
enum { LABELLING_VALUES(MICROWORD_ENUMERATOR) };

// Decoded: each field holds its bits, unsigned. All zeros is "halt with code 0".
typedef struct {
#define MICROWORD_MEMBER(name, bits, values) uint32_t name;
    MICROWORD_FIELDS(MICROWORD_MEMBER)
} Microword;

enum {
    MICROWORD_BITS = 144,
    MICROWORD_BYTES = MICROWORD_BITS / 8,
    STORE_SIZE = 1 << 13,
    STACK_DEPTH = 4,
    LITERAL_VALUE_BITS = 21,
    DISPATCH_BITS = 8, // the most that index_top can ask for
    REST_SHIFT = 3,    // the code bits that LABELLING_REST drops
};

// The halt codes of the hardware's faults. Microcode numbers its own from HALT_FIRST_DECLARED.
enum {
    HALT_NO_MICROWORD,
    HALT_BAD_ADDRESS,
    HALT_STACK_EMPTY,
    HALT_STACK_FULL,
    HALT_FIRST_DECLARED
};

#endif
