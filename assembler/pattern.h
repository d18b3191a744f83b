// Tags and labels as the source writes them.
#ifndef SKIM_ASSEMBLER_PATTERN_H
#define SKIM_ASSEMBLER_PATTERN_H

#include "assembler/assembly.h"

enum { ALL_TAGS = (1 << TAG_COUNT) - 1 };

// A set of tags, one bit each; or, if `exact`, one label.
typedef struct {
    const Token *token;
    uint32_t tags, label;
    bool exact;
} Pattern;

bool starts_pattern(const Assembly *as, const Token *token);

// pattern = TAGS | TAG "(" code ")" | ATOM | "label" "(" number ")" | "marked" "(" pattern ")"
Pattern parse_pattern(Assembly *as);

// A pattern that is one label: a bare tag has the code 0.
uint32_t parse_label(Assembly *as);

// tags = (TAGS | number | number ".." number) {"|" ...}
uint32_t parse_tags(Assembly *as);

// The low byte of an exact pattern's label, which must be all there is to it.
uint32_t pattern_kind(Assembly *as, Pattern pattern);

#endif
