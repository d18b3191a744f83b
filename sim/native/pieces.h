// A microword's work in pieces, each a microword with only the fields that bear on it.
//
// The C compiler must fold all of execute.h for every constant word that it is given, and that is
// most of its time. Words differ far more often than their pieces do, so it is given each distinct
// piece once.
#ifndef SKIM_SIM_NATIVE_PIECES_H
#define SKIM_SIM_NATIVE_PIECES_H

#include <stdbool.h>

#include "sim/microword.h"

typedef enum {
    PIECE_CONDITION,
    PIECE_BLOCKED,
    PIECE_SEQUENCE,
    PIECE_TRANSFERS,
    PIECE_COUNT
} PieceKind;

typedef struct {
    Microword word;
    uint32_t taken;
} Piece;

// For that kind's function in runtime.h, the piece means what the word does.
Piece piece_of(PieceKind kind, const Microword *word, bool taken);

#endif
