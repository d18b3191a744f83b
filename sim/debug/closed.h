// The nodes and frames of microcode/closed.mc, in the notation of Fernández, Mackie and Sinot.
#ifndef SKIM_SIM_DEBUG_CLOSED_H
#define SKIM_SIM_DEBUG_CLOSED_H

#include "sim/decoder.h"
#include "sim/machine.h"

typedef enum {
    PIECE_END,
    PIECE_TEXT,
    PIECE_TERM,      // `word`
    PIECE_BELOW,     // the term that a frame waits for
    PIECE_DIRECTORS, // the string of `word`
} PieceKind;

typedef struct {
    PieceKind kind;
    WithinKind within;
    Word word;
    const char *text;
} Piece;

enum { PHRASE_LIMIT = 8 };

// How a node is written, up to the first PIECE_END.
typedef struct {
    Piece pieces[PHRASE_LIMIT];
} Phrase;

bool is_closed_reduction(const Microprogram *program);

// Of a BINDER.
const char *closed_sign(const Microprogram *program, Word binder);

// Empty for a word that is not this microprogram's own.
Phrase closed_phrase(const Machine *machine, Word word, WithinKind within);

#endif
