#include "sim/native/pieces.h"

#include "sim/execute.h"

static void keep_literal(Microword *piece, const Microword *word, uint32_t source) {
    if (source == SOURCE_K) {
        piece->literal_label = word->literal_label;
        piece->literal_value = word->literal_value;
    }
}

static Piece condition_of(const Microword *word) {
    Microword piece = {.condition = word->condition, .invert = word->invert, .match = word->match};
    if (word->condition <= CONDITION_MARK) {
        keep_literal(&piece, word, piece.tested = word->tested);
    } else if (word->condition != CONDITION_FULL) {
        keep_literal(&piece, word, piece.bus_a = word->bus_a);
        keep_literal(&piece, word, piece.bus_b = word->bus_b);
        piece.alu = word->alu == ALU_ADD ? ALU_ADD : ALU_SUB;
    }
    return (Piece){piece, false};
}

static Piece blocking_of(const Microword *word, bool taken) {
    Jump jump = execute_jump(word, taken);
    Piece piece = {.word = {.flow = jump == JUMP_RETURN ? FLOW_RETURN : FLOW_GOTO},
                   .taken = jump == JUMP_CALL};
    if (execute_accesses_heap(word, taken)) {
        piece.word.read = 1;
        keep_literal(&piece.word, word, piece.word.address = word->address);
    }
    if (execute_takes_input(word, taken))
        piece.word.alu = ALU_INPUT;
    if (execute_gives_output(word, taken))
        piece.word.result = DESTINATION_OUT;
    return piece;
}

static Piece sequence_of(const Microword *word, bool taken) {
    Jump jump = execute_jump(word, taken);
    if (jump == JUMP_CALL)
        return (Piece){{.next = word->next, .target = word->target}, true};
    Microword piece = {.flow = (uint32_t)jump};
    if (jump != JUMP_RETURN)
        piece.next = execute_base(word, taken);
    if (jump == JUMP_DISPATCH) {
        keep_literal(&piece, word, piece.index_source = word->index_source);
        piece.index_key = word->index_key;
        piece.index_top = word->index_top;
    }
    return (Piece){piece, false};
}

static Piece transfers_of(const Microword *word, bool taken) {
    Microword piece = *word;
    piece.flow = piece.next = piece.branch = piece.target = 0;
    piece.index_source = piece.index_key = piece.index_top = 0;
    piece.condition = piece.invert = piece.tested = piece.match = 0;
    if (!is_live(word->guard_memory, taken))
        piece.read = piece.write_head = piece.write_tail = piece.bump = 0;
    if (!is_live(word->guard_move1, taken))
        piece.move1 = DESTINATION_NONE;
    if (!is_live(word->guard_move2, taken))
        piece.move2 = DESTINATION_NONE;
    piece.guard_memory = piece.guard_move1 = piece.guard_move2 = 0;
    piece.guard_result = !is_live(word->guard_result, taken);
    bool uses_alu = !piece.guard_result && (piece.result || piece.alu == ALU_INPUT);
    if (!uses_alu && !execute_accesses_heap(&piece, true) && !piece.bump && !piece.move1 &&
        !piece.move2)
        piece = (Microword){0};
    return (Piece){piece, true};
}

Piece piece_of(PieceKind kind, const Microword *word, bool taken) {
    switch (kind) {
    case PIECE_CONDITION:
        return condition_of(word);
    case PIECE_BLOCKED:
        return blocking_of(word, taken);
    case PIECE_SEQUENCE:
        return sequence_of(word, taken);
    default:
        return transfers_of(word, taken);
    }
}
