// A microprogram's source as lines, with the cycles spent on each.
#ifndef SKIM_VIZ_PANES_MODEL_LISTING_H
#define SKIM_VIZ_PANES_MODEL_LISTING_H

#include "sim/machine.h"
#include "support/vector.h"

typedef struct {
    const char *text; // with no NUL after it
    size_t length;
    uint32_t statement; // the number of the line that this one continues, or else its own
    bool has_words;     // written here, or made by a macro that is used here
    uint64_t cycles;    // of those words
} ListedLine;

typedef struct {
    const char *name;
    VECTOR(ListedLine) lines; // line n is at n - 1
    uint64_t cycles;          // of the words written in it
} ListedFile;

typedef struct {
    const Microprogram *program;
    VECTOR(ListedFile) files; // at least one
    char *disassembly;        // the one file, a line a word, of a microprogram with no source
    uint64_t hottest;         // the most cycles of any line
} ListedSource;

// The program must outlive it.
ListedSource listed_new(const Microprogram *program);
void listed_free(ListedSource *listing);

// Null if there is no such line.
ListedLine *listed_line(const ListedSource *listing, SourceLine place);

// Where a word's text stands, and where its macro is used: the same, if it has none.
SourceLine listed_written(const ListedSource *listing, uint32_t address);
SourceLine listed_used(const ListedSource *listing, uint32_t address);

// Brings the cycles up to date, in time that follows the words and not the text.
void listed_count(ListedSource *listing, const Machine *machine);

#endif
